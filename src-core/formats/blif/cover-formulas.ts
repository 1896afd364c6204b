import { range } from '../../engines/arrays';
import { not, sumOfProducts, xor, type Cube, type Formula } from '../logic/formula';
import type { Cover } from './item-list';

/** Look-up tables may all differ, and their formulas must not pile up. */
const MOST_REMEMBERED = 4096;

/** As written, but a cover that spells out a parity is the XOR gate that it was written for. */
function formulaOf({ nets, rows }: Cover): Formula {
  const width = nets.length - 1;
  const cubes: Cube[] = [];
  for (let row = 0; row < rows.length; row += nets.length) cubes.push(rows.slice(row, row + width));
  const parityOf = (cube: Cube): number => (cube.includes('-') ? NaN : cube.replaceAll('0', '').length % 2);
  const isParity =
    width > 1 &&
    cubes.length === 2 ** (width - 1) &&
    cubes.every((cube) => parityOf(cube) === parityOf(cubes[0])) &&
    new Set(cubes).size === cubes.length;
  const formula = isParity ? xor(range(width)) : sumOfProducts(cubes);
  return rows.endsWith('0') !== (isParity && parityOf(cubes[0]) === 0) ? not(formula) : formula;
}

/** A netlist of gates repeats a few covers, so each is worked out once. */
export class CoverFormulas {
  private readonly byRows = new Map<string, { readonly netCount: number; readonly formula: Formula }>();

  of(cover: Cover): Formula {
    const netCount = cover.nets.length;
    const known = this.byRows.get(cover.rows);
    if (known?.netCount === netCount) return known.formula;
    const formula = formulaOf(cover);
    if (this.byRows.size < MOST_REMEMBERED) this.byRows.set(cover.rows, { netCount, formula });
    return formula;
  }
}
