/** Area, in the library's unit. */
import type { Circuit } from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import { originOf } from '../../circuit/origin';
import { enhancementCells } from '../../circuit/scan-cells/enhancement-cells';
import type { Cell } from '../../design/cell';

const WITHOUT_AREA: readonly Cell['role'][] = ['physical', 'module', 'wire', 'wiring'];

/** A sum of a library's decimals, without the error of floating point. */
function rounded(area: number): number {
  return Number(area.toPrecision(12));
}

/** The area of all cells except physical-only ones; null if the library lacks the area of any logic cell. */
export const designArea = perCircuit((circuit): number | null => {
  const { instances } = originOf(circuit).design;
  let total = 0;
  for (let instance = 0; instance < instances.length; instance++) {
    const { role, area } = instances.cellOf(instance);
    if (WITHOUT_AREA.includes(role)) continue;
    if (area === undefined && role !== 'black-box') return null;
    total += area ?? 0;
  }
  return total > 0 ? rounded(total) : null;
});

/** What enhancing these flip-flops adds, in the cells that `insert` would use; null where the library does not tell. */
export function addedArea(circuit: Circuit, flipFlops: readonly number[]): number | null {
  if (flipFlops.length === 0) return designArea(circuit) === null ? null : 0;
  const areas = flipFlops.flatMap(
    (one) => enhancementCells(circuit, one)?.map(({ area }) => area ?? NaN) ?? NaN,
  );
  const total = areas.reduce((sum, area) => sum + area);
  return Number.isNaN(total) ? null : rounded(total);
}
