/** Picks the library's cells for scan. It never picks one that the library reserves, as with `dont_use`. */
import type { Cell } from '../../design/cell';
import type { Library } from '../../design/design';
import { InputError } from '../../design/errors';
import { FALSE, multiplexer, not, TRUE, type Formula } from '../../design/formula';
import { Kind } from '../../design/gate-kinds';
import { gateShape, matchPins, pinLiteral, storeShape, type GateShape, type StoreShape } from './cell-shapes';

/** Each with its number of inputs. A multiplexer's are the low side, the high side and the select. */
export const GATE_FUNCTIONS = {
  buffer: [0, 1],
  inverter: [not(0), 1],
  nand: [{ kind: Kind.Nand, operands: [0, 1] }, 2],
  multiplexer: [multiplexer(2, 0, 1), 3],
  low: [FALSE, 0],
  high: [TRUE, 0],
} as const satisfies Record<string, readonly [Formula, number]>;
export type GateName = keyof typeof GATE_FUNCTIONS;

/** A scan cell that does all that a flip-flop does. */
export interface ScanVersion {
  readonly shape: StoreShape;
  /** Maps each pin of the flip-flop to the scan cell's. The scan cell's unused sets and resets must be tied off. */
  readonly pins: ReadonlyMap<number, number>;
}

/** The item with the lowest costs, compared lexicographically. */
function cheapest<Item>(items: readonly Item[], costsOf: (item: Item) => number[]): Item | null {
  const ranked = items.map((item) => ({ item, costs: costsOf(item) }));
  ranked.sort((a, b) => a.costs.map((cost, place) => cost - b.costs[place]).find((gap) => gap !== 0) ?? 0);
  return ranked.at(0)?.item ?? null;
}

/** Drive strength, which Liberty lacks: the name's last number after `_`, `X` or `D` (`dfxtp_2`, `DFFX4_RVT`). */
function driveOf({ name }: Cell): number {
  return Number([...name.matchAll(/[_xd](\d+)/gi)].at(-1)?.[1] ?? 1);
}

/** A name's end tells the threshold voltage and the channel length. */
function sharedEnding(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.at(-1 - length) === b.at(-1 - length)) length++;
  return length;
}

function sizeOf(cell: Cell): number[] {
  return [cell.area ?? 0, driveOf(cell), cell.name.length];
}

function matchVersion(old: StoreShape, usedPins: ReadonlySet<number>, shape: StoreShape): ScanVersion | null {
  const data = matchPins(shape.store.data, shape.dataPins, old.store.data, old.dataPins);
  if (!shape.scan || !data || shape.clock.isInverted !== old.clock.isInverted) return null;
  const pins = new Map(old.dataPins.map((pin, place) => [pin, data[place]]));
  pins.set(old.clock.pin, shape.clock.pin);
  const wanted = [
    ...old.forcing.map((own) => ({ own, among: shape.forcing.filter(({ value }) => value === own.value) })),
    ...old.outputs.filter(({ pin }) => usedPins.has(pin)).map((own) => ({ own, among: shape.outputs })),
  ];
  for (const { own, among } of wanted) {
    const taken = [...pins.values()];
    const counterpart = among.find(
      ({ pin, isInverted }) => isInverted === own.isInverted && !taken.includes(pin),
    );
    if (!counterpart) return null;
    pins.set(own.pin, counterpart.pin);
  }
  return { shape, pins };
}

export class CellChooser {
  private readonly cells: Cell[];
  private readonly stores: StoreShape[];
  private readonly gates = new Map<GateName, GateShape | null>();
  private readonly versions = new Map<string, ScanVersion | null>();

  constructor(library: Library) {
    this.cells = library.cellNames().flatMap((name) => {
      try {
        const cell = library.find(name);
        return cell && !cell.isReserved && !cell.refusal && !cell.caveats?.length ? cell : [];
      } catch (error) {
        // A flaw in a cell matters only to a design that uses it.
        if (error instanceof InputError) return [];
        throw error;
      }
    });
    this.stores = this.cells.flatMap((cell) => storeShape(cell) ?? []);
  }

  gate(name: GateName): GateShape | null {
    if (!this.gates.has(name)) {
      const [formula, inputCount] = GATE_FUNCTIONS[name];
      const shapes = this.cells.flatMap((cell) => gateShape(cell, formula, inputCount) ?? []);
      this.gates.set(
        name,
        cheapest(shapes, ({ cell }) => sizeOf(cell)),
      );
    }
    return this.gates.get(name) ?? null;
  }

  /** With one cell, or with NAND gates. */
  get canMultiplex(): boolean {
    return (
      this.gate('multiplexer') !== null || (this.gate('nand') !== null && this.gate('inverter') !== null)
    );
  }

  /** The scan equivalent of `cell`, with at least its drive if possible. `usedPins` are the connected outputs. */
  scanVersion(cell: Cell, usedPins: ReadonlySet<number>): ScanVersion | null {
    const key = `${cell.name} ${[...usedPins].join()}`;
    if (!this.versions.has(key)) {
      const old = storeShape(cell);
      const found = this.stores.flatMap((shape) =>
        old && !old.scan && !shape.store.isLatch ? (matchVersion(old, usedPins, shape) ?? []) : [],
      );
      const best = cheapest(found, ({ shape }) => [
        shape.forcing.length,
        Math.max(0, driveOf(cell) - driveOf(shape.cell)),
        driveOf(shape.cell),
        -sharedEnding(cell.name, shape.cell.name),
        ...sizeOf(shape.cell),
      ]);
      this.versions.set(key, best);
    }
    return this.versions.get(key) ?? null;
  }

  /** A scan cell for that edge, else a plain flip-flop for it, else either for the other edge. */
  extraStage(isFalling: boolean): StoreShape | null {
    return cheapest(this.plainStores(false), ({ cell, clock, scan, forcing }) => [
      Number(clock.isInverted !== isFalling),
      Number(scan === null),
      Number(scan?.enable.isInverted ?? false) + Number(scan?.input.isInverted ?? false),
      cell.area ?? 0,
      forcing.length,
      ...sizeOf(cell),
    ]);
  }

  /** A latch that is transparent at the wanted clock level, else one of the opposite polarity. */
  latch(isOpenLow: boolean): StoreShape | null {
    const latches = this.plainStores(true).filter(({ scan }) => scan === null);
    return cheapest(latches, ({ cell, clock, forcing }) => [
      Number(clock.isInverted !== isOpenLow),
      forcing.length,
      ...sizeOf(cell),
    ]);
  }

  /** The flip-flops or latches that store one pin directly, with no load enable. */
  private plainStores(isLatch: boolean): StoreShape[] {
    return this.stores.filter(
      ({ cell, store, outputs }) =>
        store.isLatch === isLatch && outputs.length > 0 && pinLiteral(cell, store.data) !== null,
    );
  }
}

const choosers = new WeakMap<Library, CellChooser>();

/** The first call for a library works out every cell of it. */
export function chooserOf(library: Library): CellChooser {
  const chooser = choosers.get(library) ?? new CellChooser(library);
  choosers.set(library, chooser);
  return chooser;
}
