import type { FaultClass, PinFault } from '../analysis/pins/result';
import { formatCsv } from './csv';

export const CLASS_TITLES: Record<FaultClass, string> = {
  testable: 'Testable',
  launch: 'Blocked by the launch',
  masked: 'Seen only at masked outputs',
  unknown: 'Blocked by unknown values',
  redundant: 'Redundant',
  undecided: 'Undecided',
};

/** A row for each pin and direction. */
export function faultListCsv(faults: readonly PinFault[]): string {
  const columns = ['name', 'direction', 'class', 'module', 'instance', 'cell', 'pin', 'net', 'kind'] as const;
  return formatCsv([columns, ...faults.map((fault) => columns.map((column) => fault[column]))]);
}
