import type { Cell, CellOutput } from '../../design/cell';
import { not, substitute, sumOfProducts, xor, type ProductTerm, type Formula } from '../../design/formula';
import { functionCell, numberedPins } from '../../design/generic-cells';
import { range } from '../../engines/arrays';
import type { Cover } from './item-list';

/** Bounds the cache, since every cover of a LUT netlist may be different. */
const MAX_REMEMBERED = 4096;
const CELL_NAME = '.names';

/** The cover as a sum of products, except that a parity function becomes one XOR gate. */
function formulaOf(width: number, rows: string): Formula {
  const cubes: ProductTerm[] = [];
  for (let row = 0; row < rows.length; row += width + 1) cubes.push(rows.slice(row, row + width));
  const parityOf = (cube: ProductTerm): number =>
    cube.includes('-') ? NaN : cube.replaceAll('0', '').length % 2;
  const isParity =
    width > 1 &&
    cubes.length === 2 ** (width - 1) &&
    cubes.every((cube) => parityOf(cube) === parityOf(cubes[0])) &&
    new Set(cubes).size === cubes.length;
  const formula = substitute(isParity ? xor(range(width)) : sumOfProducts(cubes), (input) => input + 1);
  return rows.endsWith('0') !== (isParity && parityOf(cubes[0]) === 0) ? not(formula) : formula;
}

/** An uncached cell. To save memory it keeps only the rows, and builds its formula on each access. */
function rareCell(width: number, rows: string): Cell {
  return {
    ...numberedPins(1, width),
    name: CELL_NAME,
    get outputs(): CellOutput[] {
      return [{ pin: 0, formula: formulaOf(width, rows) }];
    },
  };
}

/** A netlist of gates repeats a few covers, so each is worked out once. */
export class CoverCells {
  private readonly byRows = new Map<string, Cell>();

  of({ nets, rows }: Cover): Cell {
    const known = this.byRows.get(rows);
    if (known?.pins.length === nets.length) return known;
    const width = nets.length - 1;
    if (this.byRows.size >= MAX_REMEMBERED) return rareCell(width, rows);
    const cell = functionCell(CELL_NAME, width, formulaOf(width, rows));
    this.byRows.set(rows, cell);
    return cell;
  }
}
