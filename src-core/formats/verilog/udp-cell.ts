/**
 * What a user-defined primitive does while its inputs are 0 or 1: a gate, a flip-flop or a latch. Tables are run,
 * not matched against known forms, so notifiers, supplies and rows that only reduce pessimism fall away by themselves.
 * A vector has a bit for each input, and a point has the state above those.
 */
import type { Cell, CellPin, CellStore } from '../../design/cell';
import { not, substitute, type Formula } from '../../design/formula';
import { bareCell } from '../../design/generic-cells';
import { range } from '../../engines/arrays';
import { decompose } from '../logic/decompose';
import { MAX_TABLE_VARIABLES, TruthTables } from '../logic/truth-table';
import type { TableRow, UserPrimitive } from './udp-parser';

const UNKNOWN = 2;
const SYMBOLS = '01x';
const NO_EDGE = -1;

/** The output at `vector`, just after the input `changed` has flipped. Rows without an edge go first. */
function outputAt(rows: readonly TableRow[], vector: number, changed: number, state: number): number {
  const fits = ({ levels, state: states }: TableRow): boolean =>
    states.includes(SYMBOLS[state]) &&
    levels.every((set, input) => set.includes(SYMBOLS[(vector >> input) & 1]));
  const before = SYMBOLS[1 - ((vector >> changed) & 1)];
  const row =
    rows.find((each) => each.edge === null && fits(each)) ??
    rows.find((each) => each.edge?.input === changed && each.edge.from.includes(before) && fits(each));
  return row?.next === '-' ? state : SYMBOLS.indexOf(row?.next ?? 'x');
}

/** Treats X as don't-care, and drops each variable that is then redundant. Null if any X remains. */
function formulaOf(count: number, valueAt: (point: number) => number): Formula | null {
  const tables = new TruthTables(count);
  const sets = [0n, 0n, 0n];
  for (let point = 0; point < 2 ** count; point++) sets[valueAt(point)] |= 1n << BigInt(point);
  let [zeros, ones] = sets;
  for (const variable of range(count).reverse()) {
    const [anyZero, anyOne] = [zeros, ones].map(
      (set) => tables.cofactor(set, variable, false) | tables.cofactor(set, variable, true),
    );
    if ((anyZero & anyOne) === 0n) [zeros, ones] = [anyZero, anyOne];
  }
  // The output is the cell's first pin.
  return (zeros | ones) === tables.all
    ? substitute(decompose(tables, ones), (variable) => variable + 1)
    : null;
}

const literal = (input: number, level: number): Formula => (level ? input + 1 : not(input + 1));

class SequentialTable {
  private readonly count: number;
  private readonly inputs: number[];
  /** Indexed by input, then by state, then by the vector that the flip of that input leads to. */
  private readonly steps: Uint8Array[][];
  /** The vectors with good supplies, and then those of them with no set or reset either. */
  private vectors: number[];
  /** For each vector, a bit for each state that the primitive can have there. */
  private readonly states: Uint8Array;

  constructor({ rows, terminals }: UserPrimitive) {
    this.count = terminals.length - 1;
    this.inputs = range(this.count);
    const all = range(2 ** this.count);
    this.steps = this.inputs.map((input) =>
      [0, 1, UNKNOWN].map((state) => Uint8Array.from(all, (vector) => outputAt(rows, vector, input, state))),
    );
    this.vectors = all.filter((vector) =>
      this.steps.some((byState) => byState.some((next) => next[vector] !== UNKNOWN)),
    );
    this.states = new Uint8Array(all.length);
    this.findStates();
  }

  /** The flip-flop or latch that the table describes, or the reason why it is neither. */
  store(name: string): CellStore | string {
    const asynchronous = this.takeForcingInputs();
    const edges = this.inputs.flatMap((input) =>
      [0, 1].filter((level) => this.isClockEdge(input, level)).map((level) => ({ input, level })),
    );
    const isForced = this.vectors.some((vector) => this.forcedAt(vector) !== UNKNOWN);
    if (edges.length > 1) return 'stores on more than one clock edge, which cannot be analysed';
    if (edges.length === 0 && !isForced) return 'has no clock, as a set-reset latch, and cannot be analysed';
    const isNormal = new Set(this.vectors);
    const over = (valueAt: (vector: number) => number): Formula | null =>
      formulaOf(this.count, (vector) => (isNormal.has(vector) ? valueAt(vector) : UNKNOWN));
    const open = over((vector) => Number(this.forcedAt(vector) !== UNKNOWN));
    const isLatch = edges.length === 0;
    const data = isLatch ? over((vector) => this.forcedAt(vector)) : this.nextState(edges[0], isNormal);
    if (data === null || open === null) return 'gives x for some inputs of 0 and 1, which cannot be analysed';
    if (isLatch) return { name, isLatch, data, clock: open, asynchronous };
    if (isForced) asynchronous.push({ when: open, value: null });
    return { name, isLatch, data, clock: literal(edges[0].input, edges[0].level), asynchronous };
  }

  /** Finds the states reachable from power-up. A step to x counts as no change, so a gap does not look like a latch. */
  private findStates(): void {
    const { vectors, steps, states } = this;
    const isValid = new Set(vectors);
    const reached = new Set<number>();
    const reach = (vector: number, state: number): void => {
      if (state !== UNKNOWN && isValid.has(vector)) reached.add(2 * vector + state);
    };
    for (const vector of vectors) for (const byState of steps) reach(vector, byState[UNKNOWN][vector]);
    // A toggle with no reset relies on its initial value.
    if (reached.size === 0) for (const vector of vectors) reached.add(2 * vector).add(2 * vector + 1);
    for (const point of reached) {
      const [vector, state] = [point >> 1, point & 1];
      states[vector] |= 1 << state;
      steps.forEach((byState, input) => {
        const next = byState[state][vector ^ (1 << input)];
        reach(vector ^ (1 << input), next === UNKNOWN ? state : next);
      });
    }
  }

  private forcedAt(vector: number): number {
    return [UNKNOWN, 0, 1, UNKNOWN][this.states[vector]];
  }

  /** Extracts the sets and resets, highest priority first, including two that must not be active together. */
  private takeForcingInputs(): CellStore['asynchronous'][number][] {
    const found: CellStore['asynchronous'][number][] = [];
    const take = (input: number, level: number): boolean => {
      const active = this.vectors.filter((vector) => ((vector >> input) & 1) === level);
      const value = active.length > 0 ? this.forcedAt(active[0]) : UNKNOWN;
      if (value === UNKNOWN || active.some((vector) => this.forcedAt(vector) !== value)) return false;
      found.push({ when: literal(input, level), value: value ? 1 : 0 });
      this.vectors = this.vectors.filter((vector) => ((vector >> input) & 1) !== level);
      return true;
    };
    while (this.inputs.some((input) => take(input, 0) || take(input, 1)));
    return found;
  }

  private isClockEdge(input: number, level: number): boolean {
    return this.vectors.some(
      (vector) =>
        ((vector >> input) & 1) === level &&
        this.forcedAt(vector) === UNKNOWN &&
        [0, 1].some(
          (state) =>
            (this.states[vector ^ (1 << input)] >> state) & 1 &&
            this.steps[input][state][vector] === 1 - state,
        ),
    );
  }

  private nextState(clock: { input: number; level: number }, isNormal: ReadonlySet<number>): Formula | null {
    return formulaOf(this.count + 1, (point) => {
      const vector = point % 2 ** this.count;
      const isClocked = ((vector >> clock.input) & 1) === clock.level && this.forcedAt(vector) === UNKNOWN;
      return isClocked && isNormal.has(vector)
        ? this.steps[clock.input][point >> this.count][vector]
        : UNKNOWN;
    });
  }
}

export function userPrimitiveCell(primitive: UserPrimitive): Cell {
  const { name, terminals, rows, isSequential, initial } = primitive;
  const pins = terminals.map((own, pin): CellPin => ({
    name: own,
    direction: pin === 0 ? 'output' : 'input',
  }));
  const cell = bareCell(name, pins, 'logic');
  const maxInputs = MAX_TABLE_VARIABLES - Number(isSequential);
  if (pins.length - 1 > maxInputs)
    return { ...cell, refusal: `has a table of more than ${maxInputs} inputs` };
  if (isSequential) {
    const store = new SequentialTable(primitive).store(terminals[0]);
    if (typeof store === 'string') return { ...cell, refusal: store };
    return { ...cell, outputs: [{ pin: 0, formula: pins.length }], stores: [{ ...store, initial }] };
  }
  const formula = formulaOf(pins.length - 1, (vector) => outputAt(rows, vector, NO_EDGE, UNKNOWN));
  if (formula === null)
    return { ...cell, refusal: 'gives x for some inputs of 0 and 1, which cannot be analysed' };
  return { ...cell, outputs: [{ pin: 0, formula }] };
}
