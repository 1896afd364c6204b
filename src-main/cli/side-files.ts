/** The values of `--chain` and `--probability`, which may name files. A file is read against the circuit. */
import { InvalidArgumentError } from 'commander';
import type { Settings } from '../../src-core/scan/settings';
import { readChains } from '../../src-core/side-files/chain-file';
import { readProbabilityTable, type GivenProbability } from '../../src-core/side-files/probability-table';
import type { DesignSource } from '../../src-core/project/design-source';
import { readSourceFile } from '../service/files';
import { loadDesign } from '../service/load-design';
import { nameList, numberBetween } from './arguments';
import { printable } from './terminal';

interface FileArgument {
  readonly file: string;
}

export type ChainArgument = string[] | FileArgument;
export type ProbabilityArgument = GivenProbability | FileArgument;

function fileArgument(text: string): FileArgument | null {
  if (text === '@') throw new InvalidArgumentError('Expected the name of a file after @.');
  return text.startsWith('@') ? { file: text.slice(1) } : null;
}

export function chainArgument(text: string, earlier: ChainArgument[] = []): ChainArgument[] {
  return [...earlier, fileArgument(text) ?? nameList(text)];
}

export function probabilityArgument(
  text: string,
  earlier: ProbabilityArgument[] = [],
): ProbabilityArgument[] {
  const file = fileArgument(text);
  if (file) return [...earlier, file];
  const given = nameList(text).map((entry) => {
    const equals = entry.lastIndexOf('=');
    if (equals < 1) throw new InvalidArgumentError('Expected NET=P, or @FILE.');
    return { name: entry.slice(0, equals).trim(), probability: numberBetween(0, 1)(entry.slice(equals + 1)) };
  });
  return [...earlier, ...given];
}

/** A list of names gives no polarity, so the project's link polarities still apply to neighbours that stay adjacent. */
export async function resolveChains(
  given: ChainArgument[],
  design: DesignSource,
): Promise<Partial<Settings>> {
  if (given.every((entry) => Array.isArray(entry))) return { chains: given };
  const { circuit } = await loadDesign(design);
  const entries = given.map((entry) => (Array.isArray(entry) ? entry : readSourceFile(entry.file)));
  const { warnings, ...settings } = readChains(entries, circuit);
  for (const warning of warnings) process.stderr.write(`warning: ${printable(warning)}\n`);
  return settings;
}

export async function resolveProbabilities(
  given: ProbabilityArgument[],
  design: DesignSource,
): Promise<GivenProbability[]> {
  if (given.every((entry) => 'name' in entry)) return given;
  const { circuit } = await loadDesign(design);
  return given.flatMap((entry) =>
    'file' in entry ? readProbabilityTable(readSourceFile(entry.file), circuit) : entry,
  );
}
