/** Whether a value is inverted on its way through a cell. */
import type { Cell } from './cell';
import type { Formula } from './formula';
import { inversionOf, isParity } from './gate-kinds';

/** True for inverted, and null where it cannot be told. */
export type Polarity = boolean | null;

export function inSeries(a: Polarity, b: Polarity): Polarity {
  return a === null || b === null ? null : a !== b;
}

/** The polarity that all the paths share; null if they differ or there are none. */
export function commonPolarity(ways: readonly Polarity[]): Polarity {
  return ways.length > 0 && ways.every((way) => way === ways[0]) ? ways[0] : null;
}

/** The polarity of each path from the variable to the formula's output. */
export function waysInto(formula: Formula, variable: number): Polarity[] {
  if (typeof formula === 'number') return formula === variable ? [false] : [];
  const own = isParity(formula.kind) ? null : inversionOf(formula.kind) === 1;
  return formula.operands.flatMap((operand) => waysInto(operand, variable)).map((way) => inSeries(way, own));
}

/** From a pin or a stored bit to an output pin, or to each if none is named. Latches pass their data on. */
export function waysOut({ pins, outputs, stores }: Cell, variable: number, pin?: number): Polarity[] {
  return outputs
    .filter((output) => pin === undefined || output.pin === pin)
    .flatMap(({ formula }) => [
      ...waysInto(formula, variable),
      ...stores.flatMap(({ isLatch, data }, index) =>
        (isLatch ? waysInto(data, variable) : []).flatMap((first) =>
          waysInto(formula, pins.length + index).map((second) => inSeries(first, second)),
        ),
      ),
    ]);
}
