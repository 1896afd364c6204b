import { InputError, type SourceLocation } from '../circuit/errors';

/** `#REF!`, `#N/A` and their kin in any language, or the `#####` of a narrow column ahead of further values. */
const SPREADSHEET_ERROR =
  /^[\s,;"]*(#(?:[¡¿]?\p{Lu}[\p{Lu}\d/_.]*[!?]|N\/[ABD]|NV|Н\/Д)(?="?[ ]*(?:[,;\t|]|$)| +[\d.]+(?:\s|$))|#{3,}(?="?[,;\t|][ "]*\w))/u;

/** A spreadsheet error such as `#REF!` looks like a comment, and must not be dropped silently as one. */
export function checkComment(comment: string, at: SourceLocation): void {
  const value = SPREADSHEET_ERROR.exec(comment)?.[1];
  if (value !== undefined)
    throw new InputError(`${value} is a spreadsheet's error value: mend that cell, or delete the row`, at);
}
