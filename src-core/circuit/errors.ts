/** Defined in the `design` layer, because the netlist readers throw them too. */
export { InputError, listNames, UsageError, type SourceLocation } from '../design/errors';

/** "a, b and c", for messages. */
export function joined(parts: readonly string[], word = 'and'): string {
  return parts.length < 2
    ? parts.join('')
    : `${parts.slice(0, -1).join(', ')} ${word} ${parts[parts.length - 1]}`;
}
