/** Every change that scan makes to a netlist. */
import { counted } from '../figures';

export interface Change {
  /** `copy` uniquifies an instance's module, and `rename` separates a net from the port that it drove. */
  readonly action: 'swap' | 'add' | 'remove' | 'connect' | 'port' | 'copy' | 'rename';
  /** An instance, a pin, a port or a net, with its path. */
  readonly subject: string;
  readonly from: string | null;
  readonly to: string | null;
  /** What a cell's change adds, in the library's unit; null where the library gives no area. */
  readonly area?: number | null;
}

const SUMMARIES: Record<Change['action'], (count: number) => string> = {
  swap: (count) => `${counted(count, 'flip-flop')} swapped for ${count === 1 ? 'a scan cell' : 'scan cells'}`,
  add: (count) => `${counted(count, 'cell')} added`,
  remove: (count) => `${counted(count, 'cell')} removed`,
  connect: (count) => `${counted(count, 'pin')} connected`,
  port: (count) => `${counted(count, 'port')} added`,
  copy: (count) => `${counted(count, 'instance')} given a copy of ${count === 1 ? 'its' : 'their'} module`,
  rename: (count) => `${counted(count, 'net')} renamed`,
};

/** A phrase for each kind of change that there is. */
export function summaryOf(changes: readonly Change[]): string[] {
  return Object.entries(SUMMARIES).flatMap(([action, phrase]) => {
    const { length } = changes.filter((change) => change.action === action);
    return length > 0 ? phrase(length) : [];
  });
}

/** Null where the library gives no area for one of the cells. */
export function addedArea(changes: readonly Change[]): number | null {
  if (changes.some(({ area }) => area === null)) return null;
  return Number(changes.reduce((sum, { area }) => sum + (area ?? 0), 0).toPrecision(10));
}

/** A line for each, with tabs between its fields. */
export function changeListText(module: string, changes: readonly Change[]): string {
  const rows = changes.map(({ action, subject, from, to }) =>
    [action, subject, from ?? '-', to ?? '-'].join('\t'),
  );
  const summary = summaryOf(changes).join(', ') || 'nothing had to change';
  return [`# Scan changes to ${module}: ${summary}.`, '# action\tsubject\tfrom\tto', ...rows, ''].join('\n');
}
