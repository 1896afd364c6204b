import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { UsageError } from '../../src-core/circuit/errors';
import { designPaths, type DesignSource } from '../../src-core/project/design-source';

/** The format that a file's ending asks for. `formats` maps endings such as `.stil` to formats. */
export function formatOf<Format>(path: string, formats: Readonly<Record<`.${string}`, Format>>): Format {
  const known = Object.entries(formats).find(([ending]) => ending === extname(path).toLowerCase());
  if (known) return known[1];
  throw new UsageError(
    `cannot tell what to write to ${path}: end its name in ${Object.keys(formats).join(', ')}`,
  );
}

/** The same for every name of one file, links included; null where there is no file yet. */
function identityOf(path: string): string | null {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return null;
  }
}

/** Call before the work starts. It knows the design's files and every `@FILE` of the command line. */
export function refuseToOverwriteInputs(
  design: DesignSource,
  outputs: readonly string[],
  others: readonly string[] = [],
): void {
  const lists = process.argv.flatMap((argument) => /^(?:--[\w-]+=)?@(.+)/.exec(argument)?.[1] ?? []);
  const inputs = [...designPaths(design), ...lists, ...others];
  const taken = new Set(inputs.map(identityOf));
  taken.delete(null);
  const clash = outputs.find((path) => taken.has(identityOf(path)));
  if (clash !== undefined) throw new UsageError(`${clash} is one of the inputs, so it is not overwritten`);
}
