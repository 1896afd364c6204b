/** The cells and pins that a shift passes, traced in the gates of a whole design. */
import { Kind, NO_PIN } from '../circuit';
import { rootOf } from './signals';
import type { Survey } from './survey';
import { TOP, type Instances } from '../../design/design';
import { literalOf } from '../../design/formula';

/** A cell that the shifted bit enters. Pins are the design's. */
export interface Crossing {
  readonly instance: number;
  readonly pin: number;
  /** The net on `pin`, numbered as in the `WholeCircuit`. */
  readonly net: number;
  /** The net on which the bit leaves the cell; for a flip-flop, its stored bit. */
  readonly outputNet: number;
}

/** The instance that the user sees: a model stands for what it holds. */
export function shownInstance(instances: Instances, instance: number): number {
  const parent = instances.parentOf(instance);
  return parent !== TOP && instances.cellOf(parent).role === 'model' ? parent : instance;
}

/** The instance's name without its hierarchical path. */
export function localName(instances: Instances, instance: number): string {
  const parent = instances.parentOf(instance);
  return instances.nameOf(instance).slice(parent === TOP ? 0 : instances.nameOf(parent).length + 1);
}

export function pathOf(instances: Instances, instance: number): string[] {
  return instance === TOP
    ? []
    : [...pathOf(instances, instances.parentOf(instance)), localName(instances, instance)];
}

export function pinName(instances: Instances, instance: number, pin: number): string {
  return instances.pinsOf(instance)[pin - instances.firstPinOf(instance)].name;
}

/** An instance's connected input or output pins, each with its net in the `WholeCircuit`. */
export function pinsWithNets(
  { instances, netlist, numberOf }: Survey,
  instance: number,
  direction: 'input' | 'output',
): { pin: number; net: number }[] {
  const first = instances.firstPinOf(instance);
  return instances.pinsOf(instance).flatMap((own, index) => {
    const net = instances.netAt(first + index);
    if (own.direction !== direction || net < 0) return [];
    return { pin: first + index, net: numberOf(netlist.builder.handleOf(net)) };
  });
}

/** The cells from a net back to where its signal starts in a shift, the nearest first. */
export function crossingsBehind(survey: Survey, start: number): Crossing[] {
  const { kinds, fanins, faninStart, cellOf, cellPinOf } = survey.circuit;
  const { signals } = survey.stitching;
  const root = rootOf(signals[start]);
  const crossings: Crossing[] = [];
  for (let net = start, outputNet = start; root >= 0 && net !== root && kinds[net] >= Kind.Buf;) {
    let pin = faninStart[net];
    while (rootOf(signals[fanins[pin]]) !== root) pin++;
    if (cellPinOf[pin] !== NO_PIN)
      crossings.push({ instance: cellOf[net], pin: cellPinOf[pin], net: fanins[pin], outputNet });
    if (cellPinOf[pin] !== NO_PIN || cellOf[net] < 0) outputNet = fanins[pin];
    net = fanins[pin];
  }
  return crossings;
}

/** The cell pin that takes the net `stored` directly, with no gate between; else `NO_PIN`. */
function storedPin({ instances, registers, numberOf }: Survey, flipFlop: number, stored: number): number {
  const { instance, scan, data, dataPin } = registers[flipFlop];
  if (scan && !scan.hasAddedMultiplexer && numberOf(scan.input) === stored) {
    const own = instances.cellOf(instance).stores.flatMap((store) => {
      const literal = store.scan && literalOf(store.scan.input);
      return literal && !literal.isInverted && scan.pins.includes(literal.variable) ? literal.variable : [];
    });
    const pin = own.find((index) => index < instances.cellOf(instance).pins.length);
    if (pin !== undefined) return instances.firstPinOf(instance) + pin;
  }
  return numberOf(data) === stored || scan?.hasAddedMultiplexer ? dataPin : NO_PIN;
}

/** The link into a flip-flop, from its own pin backwards. Empty where the bit comes from inside its cell. */
export function linkInto(survey: Survey, flipFlop: number): Crossing[] {
  const { instances, registers, stitching, circuit, numberOf } = survey;
  const stored = stitching.storedNets.at(flipFlop) ?? numberOf(registers[flipFlop].data);
  const instance = shownInstance(instances, registers[flipFlop].instance);
  const outputNet = circuit.flipFlops[flipFlop].net;
  const pin = storedPin(survey, flipFlop, stored);
  const behind = crossingsBehind(survey, stored);
  if (pin !== NO_PIN) return [{ instance, pin, net: stored, outputNet }, ...behind];
  return behind.map((crossing, place) => (place === 0 ? { ...crossing, outputNet } : crossing));
}
