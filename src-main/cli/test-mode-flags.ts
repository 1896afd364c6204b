/** The values of `--hold`, `--scan-enable` and `--reset-port`. */
import { InvalidArgumentError } from 'commander';
import { fixWords, type Finding } from '../../src-core/circuit/finding';
import type { PortValue, TestMode } from '../../src-core/circuit/test-mode';
import { isAssumedResetWarning } from '../../src-core/scan/reset-state';
import { nameList } from './arguments';

/** `fallback` is the value of a bare name; null where one must be given. */
function portValues(text: string, fallback: 1 | null, expected: string): PortValue[] {
  const entries = nameList(text).filter((entry) => !entry.startsWith('#'));
  if (entries.length === 0) throw new InvalidArgumentError(expected);
  return entries.map((entry) => {
    const given = /^(.*\S)\s*=\s*(?:1'b)?([01])$/.exec(entry);
    if (given) return { port: given[1], value: given[2] === '1' ? 1 : 0 };
    if (fallback === null || entry.includes('=')) throw new InvalidArgumentError(expected);
    return { port: entry, value: fallback };
  });
}

export function holdArgument(text: string, earlier: PortValue[] = []): PortValue[] {
  return [...earlier, ...portValues(text, null, 'Expected PORT=0 or PORT=1.')];
}

export function resetPortArgument(text: string, earlier: PortValue[] = []): PortValue[] {
  return [...earlier, ...portValues(text, 1, 'Expected PORT or PORT=0.')];
}

/** A port that is called `none` is written `none=1`. */
export function scanEnableArgument(text: string, earlier?: TestMode['scanEnables']): TestMode['scanEnables'] {
  const isNone = text === 'none';
  if (earlier !== undefined && isNone !== (earlier === 'none'))
    throw new InvalidArgumentError('Expected either ports or none, not both.');
  if (isNone || earlier === 'none') return 'none';
  return [...(earlier ?? []), ...portValues(text, 1, 'Expected PORT, PORT=0 or none.')];
}

/** A bus's bit is quoted, so that the line can be pasted into a shell. */
export function spellFix(words: readonly string[]): string {
  return words
    .map((word) => (/^[\w=./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(' ');
}

/** A finding's warning names the options that settle it. */
export function withFix(warning: string, findings: readonly Finding[]): string {
  if (isAssumedResetWarning(warning))
    return `${warning} Name a synchronous reset with --reset-port, or give the state with --reset.`;
  const fix = findings.find(({ message }) => message === warning)?.fix;
  return fix ? `${warning} Fix: ${spellFix(fixWords(fix))}` : warning;
}
