import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Linux launchers pass a file as a URL. One that names no local file stays as it is, and opening it says so. */
export function pathOfArgument(argument: string): string {
  if (!/^file:\/\//i.test(argument)) return resolve(argument);
  try {
    return fileURLToPath(argument);
  } catch {
    return argument;
  }
}
