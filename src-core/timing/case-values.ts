/** Constant propagation from tie cells, held ports and case analysis, and the timing arcs that it disables. */
import type { Cell } from '../design/cell';
import { InputError } from '../design/errors';
import { TRUE, variablesOf, type Formula } from '../design/formula';
import { controllingValue, inversionOf, isParity, Kind } from '../design/gate-kinds';
import { parseFunction } from '../formats/cells/function-text';
import type { Constraints } from './constraints';
import { NO_NODE, type Wiring } from './wiring';

export const VARIES = 2;
export const BOTH_SENSES = 3;
/** A cell with more side inputs than this is taken to be non-unate. */
const MAX_SIDE_INPUTS = 10;

function evaluate(formula: Formula, valueOf: (variable: number) => number): number {
  if (typeof formula === 'number') return valueOf(formula);
  const { kind } = formula;
  if (kind < Kind.Buf) return kind === Kind.Unknown ? VARIES : kind - Kind.Const0;
  const values = formula.operands.map((operand) => evaluate(operand, valueOf));
  const controlling = controllingValue(kind);
  if (!isParity(kind) && values.includes(controlling)) return controlling ^ inversionOf(kind);
  if (values.includes(VARIES)) return VARIES;
  return (
    (isParity(kind) ? values.reduce((sum, value) => sum ^ value, 0) : 1 - controlling) ^ inversionOf(kind)
  );
}

/** Parses an arc's `when` condition. One that names a non-pin, such as a net inside a model, is taken as true. */
function conditionOf({ pins }: Cell, when: string): Formula {
  const pinNamed = (name: string): number | undefined => {
    const pin = pins.findIndex((each) => each.name === name);
    return pin < 0 ? undefined : pin;
  };
  try {
    return when === '' ? TRUE : parseFunction(when, pinNamed, () => ({ file: '' }));
  } catch (error) {
    if (error instanceof InputError) return TRUE;
    throw error;
  }
}

/** `values` are by pin of the cell. */
function sensesOf(cell: Cell, from: number, to: number, when: string, values: readonly number[]): number {
  const condition = conditionOf(cell, when);
  const output = cell.outputs.find(({ pin }) => pin === to);
  const valueOf = (variable: number): number => values.at(variable) ?? VARIES;
  if (values[from] !== VARIES || evaluate(condition, valueOf) === 0) return 0;
  if (!output || output.enable !== undefined || cell.stores.length > 0) return BOTH_SENSES;
  const sides = [...variablesOf(output.formula, variablesOf(condition))].filter(
    (pin) => pin !== from && values[pin] === VARIES,
  );
  if (sides.length > MAX_SIDE_INPUTS) return BOTH_SENSES;
  let senses = 0;
  for (let bits = 0; bits < 2 ** sides.length; bits++) {
    const under = (formula: Formula, input: number): number =>
      evaluate(formula, (pin) => {
        if (pin === from) return input;
        return sides.includes(pin) ? (bits >> sides.indexOf(pin)) & 1 : values[pin];
      });
    const low = under(output.formula, 0);
    if (low !== under(output.formula, 1) && under(condition, VARIES) !== 0) senses |= 1 << low;
  }
  return senses;
}

export class CaseValues {
  private readonly byNode: Uint8Array;
  /** Marks each instance with a constant on one of its pins. */
  private readonly isTouched: Uint8Array;
  private readonly known = new Map<Cell, Map<string, number>>();

  constructor(
    private readonly wiring: Wiring,
    private readonly constraints: Pick<Constraints, 'nodeValues' | 'pinValues'>,
  ) {
    const { instances } = wiring.design;
    this.byNode = new Uint8Array(wiring.nodeCount).fill(VARIES);
    this.isTouched = new Uint8Array(instances.length);
    for (const [node, value] of constraints.nodeValues) this.byNode[node] = value;
    for (const instance of wiring.order) {
      const { outputs, pins, stores } = instances.cellOf(instance);
      const first = instances.firstPinOf(instance);
      const valueOf = (pin: number): number => (pin < pins.length ? this.at(first + pin) : VARIES);
      for (const { pin, formula, enable } of stores.length > 0 ? [] : outputs) {
        const node = wiring.nodeAt(first + pin);
        if (node !== NO_NODE && enable === undefined && this.byNode[node] === VARIES)
          this.byNode[node] = evaluate(formula, valueOf);
      }
    }
    for (let pin = 0; pin < instances.pinCount; pin++)
      if (this.at(pin) !== VARIES) this.isTouched[wiring.ownerOf(pin)] = 1;
  }

  on(node: number): number {
    return node === NO_NODE ? VARIES : this.byNode[node];
  }

  at(pin: number): number {
    return this.constraints.pinValues.get(pin) ?? this.on(this.wiring.nodeAt(pin));
  }

  touches(instance: number): boolean {
    return this.isTouched[instance] === 1;
  }

  /** The timing sense between two pins of an instance: bit 0 if a transition can pass uninverted, bit 1 if inverted. */
  senses(from: number, to: number, when = ''): number {
    const { instances } = this.wiring.design;
    const instance = this.wiring.ownerOf(from);
    const [cell, first] = [instances.cellOf(instance), instances.firstPinOf(instance)];
    const values = (): number[] => cell.pins.map((_, pin) => this.at(first + pin));
    const key = `${from - first} ${to - first} ${this.touches(instance) ? values().join('') : ''} ${when}`;
    let known = this.known.get(cell);
    if (!known) this.known.set(cell, (known = new Map<string, number>()));
    let senses = known.get(key);
    if (senses === undefined)
      known.set(key, (senses = sensesOf(cell, from - first, to - first, when, values())));
    return senses;
  }

  /** Whether a condition on the instance's pins can be true. */
  allows(instance: number, when: string): boolean {
    if (when === '' || !this.touches(instance)) return true;
    const { instances } = this.wiring.design;
    const first = instances.firstPinOf(instance);
    return evaluate(conditionOf(instances.cellOf(instance), when), (pin) => this.at(first + pin)) !== 0;
  }
}
