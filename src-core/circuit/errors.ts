/** The readers throw these too, so they are defined below them. */
export { InputError, listNames, UsageError, type SourceLocation } from '../design/errors';
