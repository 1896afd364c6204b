import {
  FlipFlopNames,
  isWorthGrouping,
  moduleTitle,
  registerShare,
} from '../../src-core/exports/flip-flop-words';
import type { Session } from './command';
import { formatTable } from './terminal';

export async function namesOf(session: Session): Promise<FlipFlopNames> {
  return new FlipFlopNames((await session.changed({ longest: null }).run('labels', {})).flipFlops);
}

/** None where the names show neither a module nor a register. */
export function registerTables(names: FlipFlopNames, selected: readonly string[]): string[] {
  const groups = names.byRegister(selected);
  const rows = groups.map((group) => [moduleTitle(group), group.register, registerShare(group)]);
  return isWorthGrouping(groups) ? [formatTable(['Module', 'Register', 'Bits'], rows)] : [];
}
