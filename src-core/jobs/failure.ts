import { InputError, UsageError, type SourceLocation } from '../circuit/errors';
import { MissingLibraryError } from '../design/errors';
import { Interrupted } from '../engines/interrupt';

/** Why a job gave no result, as data that survives a trip between processes. */
export interface JobFailure {
  readonly kind: 'input' | 'usage' | 'cancelled' | 'limit' | 'crash';
  readonly message: string;
  readonly at?: SourceLocation;
  /** The cells that a further library must define. */
  readonly missingCells?: readonly string[];
}

export function describeFailure(error: unknown): JobFailure {
  if (error instanceof MissingLibraryError)
    return { kind: 'input', message: error.message, at: error.at, missingCells: error.cells };
  if (error instanceof InputError) return { kind: 'input', message: error.message, at: error.at };
  if (error instanceof UsageError) return { kind: 'usage', message: error.message };
  if (error instanceof Interrupted) {
    return { kind: error.reason === 'cancelled' ? 'cancelled' : 'limit', message: error.message };
  }
  return { kind: 'crash', message: error instanceof Error ? error.message : String(error) };
}
