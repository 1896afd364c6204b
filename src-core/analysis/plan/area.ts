/** Area, in the library's unit. */
import type { Circuit } from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import { originOf } from '../../circuit/origin';
import type { Cell } from '../../design/cell';
import { rulesOf } from '../../scan/launches';
import type { Launch } from '../../scan/settings';

const WITHOUT_AREA: readonly Cell['role'][] = ['module', 'wire', 'wiring'];

/** A sum of a library's decimals, without the error of floating point. */
function rounded(area: number): number {
  return Number(area.toPrecision(12));
}

/** Of all cells but those that only fill the rows; null where the library lacks that of any logic cell. */
export const designArea = perCircuit((circuit): number | null => {
  const { instances } = originOf(circuit).design;
  let total = 0;
  for (let instance = 0; instance < instances.length; instance++) {
    const { role, area } = instances.cellOf(instance);
    if (role === 'physical' || WITHOUT_AREA.includes(role)) continue;
    if (area === undefined && role !== 'black-box') return null;
    total += area ?? 0;
  }
  return total > 0 ? rounded(total) : null;
});

/** What enhancing these flip-flops adds; null where the library does not tell. */
export function addedArea(circuit: Circuit, launch: Launch, flipFlops: readonly number[]): number | null {
  const { library } = originOf(circuit).design;
  const cells = library.cellNames().flatMap((name) => library.find(name) ?? []);
  const smallest = (fits: (cell: Cell) => boolean): number =>
    Math.min(...cells.filter(fits).map(({ area }) => area ?? Infinity));
  const stage = smallest(({ stores }) => stores.length === 1 && stores[0].scan !== undefined);
  const control = rulesOf({ launch }).usesLaunchControl ? smallest(({ name }) => /mu?x2/i.test(name)) : 0;
  return stage + control < Infinity ? rounded(flipFlops.length * (stage + control)) : null;
}
