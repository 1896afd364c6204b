export interface SourceLocation {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

function prefix(at: SourceLocation | undefined): string {
  return at ? `${[at.file, at.line, at.column].filter((part) => part !== undefined).join(':')}: ` : '';
}

/** A fault in the user's files, or a name that is not in them. Exit status 1. */
export class InputError extends Error {
  constructor(
    readonly reason: string,
    readonly at?: SourceLocation,
  ) {
    super(prefix(at) + reason);
    this.name = 'InputError';
  }
}

/** The netlist uses cells that no library given defines. */
export class MissingLibraryError extends InputError {
  constructor(
    reason: string,
    at: SourceLocation | undefined,
    readonly cells: readonly string[],
  ) {
    super(reason, at);
  }
}

/** Options that make no sense, whatever the circuit. Exit status 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** "a, b, c and 12 more", for messages. */
export function listNames(names: readonly string[], shown = 8): string {
  const rest = names.length - shown;
  return names.slice(0, shown).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
