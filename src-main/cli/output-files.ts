import { extname } from 'node:path';
import { UsageError } from '../../src-core/circuit/errors';
import { designPaths, type DesignSource } from '../../src-core/project/design-source';
import { isAmongFiles } from '../service/files';

/** The format that a file's ending asks for. `formats` maps endings such as `.stil` to formats. */
export function formatOf<Format>(path: string, formats: Readonly<Record<`.${string}`, Format>>): Format {
  const known = Object.entries(formats).find(([ending]) => ending === extname(path).toLowerCase());
  if (known) return known[1];
  throw new UsageError(
    `cannot tell what to write to ${path}: end its name in ${Object.keys(formats).join(', ')}`,
  );
}

/** Call before the work starts. It knows the design's files and every `@FILE` of the command line. */
export function refuseToOverwriteInputs(
  design: DesignSource,
  outputs: readonly string[],
  others: readonly string[] = [],
): void {
  const lists = process.argv.flatMap((argument) => /^(?:--[\w-]+=)?@(.+)/.exec(argument)?.[1] ?? []);
  const inputs = [...designPaths(design), ...lists, ...others];
  const clash = outputs.find((path) => isAmongFiles(path, inputs));
  if (clash !== undefined) throw new UsageError(`${clash} is one of the inputs, so it is not overwritten`);
}
