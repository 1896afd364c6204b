/**
 * The scan cells that Flopwise itself adds to a netlist. Their names mark them, so that such a netlist is read as
 * the circuit that it was made from: they are scan structure, and no logic.
 */
import type { Design, Instances } from '../../design/design';
import { GATE_FUNCTIONS } from './cell-chooser';
import { gateShape, inputPins, storeShape } from './cell-shapes';

export const ADDED_PREFIXES = {
  extraStage: 'flopwise_extra_',
  multiplexer: 'flopwise_mux_',
  /** A first-level gate of a multiplexer that is built of NANDs. */
  multiplexerSide: 'flopwise_side_',
  scanOut: 'flopwise_out_',
} as const;

export const LAUNCH_PORT = 'scan_launch';

/** A tool that flattens the hierarchy puts the path ahead of the name. */
const ADDED_NAME = /(?:^|[/.])(flopwise_[a-z]+_)[^/]*$/;

/** Its nets are the design's. */
export interface AddedMultiplexer {
  /** The functional input, selected while scan is off. */
  readonly low: number;
  readonly select: number;
  /** The scan input, selected during shift: a pin of the design, and its instance. */
  readonly high: { readonly instance: number; readonly pin: number };
}

export interface AddedCells {
  /** Instances. */
  readonly extraStages: ReadonlySet<number>;
  /** By the net that they drive. */
  readonly multiplexers: ReadonlyMap<number, AddedMultiplexer>;
  /** By the net that it drives: the buffer of a scan-out port that the design did not have. */
  readonly scanOuts: ReadonlyMap<number, number>;
}

export const NO_ADDED_CELLS: AddedCells = {
  extraStages: new Set(),
  multiplexers: new Map(),
  scanOuts: new Map(),
};

function netOn(instances: Instances, instance: number, pin: number): number {
  return instances.netAt(instances.firstPinOf(instance) + pin);
}

function drivenBy(instances: Instances, instance: number): number {
  return netOn(instances, instance, instances.cellOf(instance).outputs[0].pin);
}

/** `sides` are the first-level NANDs, keyed by output net. Each has its data on the first input pin. */
function multiplexerOf(
  instances: Instances,
  instance: number,
  sides: ReadonlyMap<number, number>,
): AddedMultiplexer | null {
  const cell = instances.cellOf(instance);
  const whole = gateShape(cell, ...GATE_FUNCTIONS.multiplexer);
  const isNand = (one: number | undefined): one is number =>
    one !== undefined && gateShape(instances.cellOf(one), ...GATE_FUNCTIONS.nand) !== null;
  const placed = (one: number, pin: number): AddedMultiplexer['high'] => ({
    instance: one,
    pin: instances.firstPinOf(one) + pin,
  });
  if (whole) {
    const [low, , select] = whole.inputs.map((pin) => netOn(instances, instance, pin));
    return low < 0 || select < 0 ? null : { low, select, high: placed(instance, whole.inputs[1]) };
  }
  const [lowSide, highSide] = inputPins(cell).map((pin) => sides.get(netOn(instances, instance, pin)));
  if (!isNand(instance) || !isNand(lowSide) || !isNand(highSide)) return null;
  const [data, select] = inputPins(instances.cellOf(highSide));
  return {
    low: netOn(instances, lowSide, inputPins(instances.cellOf(lowSide))[0]),
    select: netOn(instances, highSide, select),
    high: placed(highSide, data),
  };
}

export function findAddedCells({ format, instances }: Design): AddedCells {
  if (format !== 'verilog') return NO_ADDED_CELLS;
  const byPrefix = new Map<string, number[]>(Object.values(ADDED_PREFIXES).map((prefix) => [prefix, []]));
  for (let instance = 0; instance < instances.length; instance++) {
    const { isGeneric, role, outputs } = instances.cellOf(instance);
    if (isGeneric || role !== 'logic' || outputs.length === 0) continue;
    const name = instances.nameOf(instance);
    if (name.includes('flopwise_')) byPrefix.get(ADDED_NAME.exec(name)?.[1] ?? '')?.push(instance);
  }
  const named = (part: keyof typeof ADDED_PREFIXES): number[] => byPrefix.get(ADDED_PREFIXES[part]) ?? [];
  const byNet = (some: number[]): Map<number, number> =>
    new Map(some.map((instance) => [drivenBy(instances, instance), instance]));
  const sides = byNet(named('multiplexerSide'));
  return {
    extraStages: new Set(
      named('extraStage').filter((one) => storeShape(instances.cellOf(one))?.store.isLatch === false),
    ),
    multiplexers: new Map(
      [...byNet(named('multiplexer'))].flatMap(([net, instance]) => {
        const multiplexer = net >= 0 && multiplexerOf(instances, instance, sides);
        return multiplexer ? [[net, multiplexer] as const] : [];
      }),
    ),
    scanOuts: byNet(named('scanOut').filter((one) => inputPins(instances.cellOf(one)).length === 1)),
  };
}
