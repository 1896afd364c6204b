import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Circuit } from '../../src-core/circuit/circuit';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { readDesign } from '../../src-core/formats/read-design';
import type { SourceFile } from '../../src-core/formats/text';
import type { FileDigest, LoadedDesign } from '../../src-core/jobs/job';
import { SIDE_FILES, type DesignSource } from '../../src-core/project/design-source';
import { readPlacement } from '../../src-core/side-files/placement-def';
import { readSourceFile } from './files';
import { unpackNatively } from './native-gzip';
import { runYosys } from './yosys';

/** By each path where a Verilog `include` was looked for; null where there was no file. */
type IncludedFiles = Map<string, SourceFile | null>;

type ReadFiles = Omit<LoadedDesign, 'testMode' | 'circuit'> & { readonly placementFile: SourceFile | null };

let last: { readonly key: string; readonly includedPaths: string[]; readonly read: ReadFiles } | undefined;
/** The circuit of the latest test mode. It goes when its design does. */
const circuits = new WeakMap<ReadFiles, LoadedDesign>();

function digestOf({ name, bytes }: SourceFile): FileDigest {
  return { name: basename(name), sha256: createHash('sha256').update(bytes).digest('hex') };
}

function fileIfAny(path: string): SourceFile | null {
  try {
    if (!statSync(path).isFile()) return null;
  } catch {
    return null;
  }
  return readSourceFile(path);
}

/** Beside the file that includes it, or else beside any of the netlists. */
function findIncluded(path: string, besides: readonly string[], included: IncludedFiles): SourceFile | null {
  for (const candidate of isAbsolute(path) ? [path] : besides.map((file) => join(dirname(file), path))) {
    if (!included.has(candidate)) included.set(candidate, fileIfAny(candidate));
    const file = included.get(candidate);
    if (file) return file;
  }
  return null;
}

/** Reads the files every time, so that an edit is noticed, but parses them only when they changed. */
async function readFiles(source: Omit<DesignSource, 'testMode'>): Promise<ReadFiles> {
  const files = {
    netlists: source.netlists.map(readSourceFile),
    libraries: source.libraries.map(readSourceFile),
    top: source.top,
    encoding: source.encoding,
  };
  const sideFiles = SIDE_FILES.map((field) =>
    source[field] === null ? null : readSourceFile(source[field]),
  );
  const [pathsFile, placementFile, sdfFile, sdcFile] = sideFiles;
  const named = [...files.netlists, ...files.libraries, ...sideFiles.filter((file) => file !== null)].map(
    digestOf,
  );
  const digestsWith = (included: Iterable<SourceFile | null>): FileDigest[] => [
    ...named,
    ...[...included].flatMap((file) => (file ? digestOf(file) : [])),
  ];
  if (last?.key === JSON.stringify([source, digestsWith(last?.includedPaths.map(fileIfAny) ?? [])]))
    return last.read;
  last = undefined;
  const included: IncludedFiles = new Map();
  const [netlists, libraries] = [files.netlists.map(unpackNatively), files.libraries.map(unpackNatively)];
  const design = await readDesign(
    { ...files, netlists, libraries },
    {
      findIncluded: (path, from) => findIncluded(path, [from, ...source.netlists], included),
      runYosys,
    },
  );
  const digests = digestsWith(included.values());
  const read = { design, files, pathsFile, placementFile, sdfFile, sdcFile, digests };
  last = { key: JSON.stringify([source, digests]), includedPaths: [...included.keys()], read };
  return read;
}

function placed(circuit: Circuit, file: SourceFile | null): Circuit {
  return file ? { ...circuit, placement: readPlacement(unpackNatively(file), circuit) } : circuit;
}

/** A new test mode makes a new circuit of the same design. */
export async function loadDesign({ testMode, ...source }: DesignSource): Promise<LoadedDesign> {
  const read = await readFiles(source);
  let loaded = circuits.get(read);
  if (!loaded || JSON.stringify(loaded.testMode) !== JSON.stringify(testMode))
    circuits.set(
      read,
      (loaded = { ...read, testMode, circuit: placed(circuitOf(read.design, testMode), read.placementFile) }),
    );
  return loaded;
}
