/** Far above real use: they turn a damaged or hostile file into a quick refusal. The builder limits the nets. */
import { InputError } from '../design/errors';

const MEGABYTE = 2 ** 20;

/** Packed and unpacked. A string holds just under 512 MB. */
export const MAX_FILE_BYTES = 500 * MEGABYTE;

/** Of modules, brackets, statements, macros, included files and Liberty groups. */
export const MAX_NESTING = 200;

export const MAX_BUS_WIDTH = 65_536;

export function fileTooLarge(file: string, verb = 'is'): InputError {
  return new InputError(`the file ${verb} more than the limit of ${MAX_FILE_BYTES / MEGABYTE} MB`, { file });
}
