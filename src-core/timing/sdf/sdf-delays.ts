/** The delays of an SDF file by the design's pins, in nanoseconds. */
import { eventOf, NEVER } from '../graph';
import type { PinDelays, TimingScene } from '../table-delays';

export interface SdfPath {
  readonly from: number;
  /** The input's directions that it is for: bit 0 falling, and bit 1 rising. */
  readonly edges: number;
  /** In Liberty's notation; empty for none. */
  readonly when: string;
  readonly isOtherwise?: boolean;
  /** By the output's direction; `NEVER` where the file leaves it out. */
  readonly delays: number[];
}

/** The `when` of a CONDELSE, until `addPath` has worked it out. */
export const OTHERWISE = 'CONDELSE';

/** The condition that none of the conditional paths so far from the same pin and edge applies. */
function noneOf(paths: readonly SdfPath[], { from, edges }: SdfPath): string {
  const others = paths.filter(
    (path) => path.from === from && (path.edges & edges) === edges && path.when !== '',
  );
  return (
    others.find(({ isOtherwise }) => isOtherwise)?.when ?? others.map(({ when }) => `!(${when})`).join(' & ')
  );
}

export class SdfDelays implements PinDelays {
  /** By output pin. */
  private readonly paths = new Map<number, SdfPath[]>();
  /** By event of a pin; the ports follow the pins. */
  private readonly wires: Float64Array;
  private readonly setups = new Map<number, number>();

  constructor(private readonly scene: TimingScene) {
    const { instances, ports } = scene.wiring.design;
    this.wires = new Float64Array(2 * (instances.pinCount + ports.length)).fill(NEVER);
  }

  /** An entry replaces an earlier one for the same pins, edge and condition. */
  addPath(to: number, given: SdfPath, isIncrement: boolean): void {
    let paths = this.paths.get(to);
    if (!paths) this.paths.set(to, (paths = []));
    const path =
      given.when === OTHERWISE ? { ...given, when: noneOf(paths, given), isOtherwise: true } : given;
    const earlier = paths.filter(
      ({ from, edges, when }) =>
        from === path.from &&
        (isIncrement
          ? edges & path.edges && [when, ''].includes(path.when)
          : edges === path.edges && when === path.when),
    );
    if (earlier.length === 0 && !isIncrement) paths.push({ ...path, delays: [...path.delays] });
    for (const { delays } of earlier) {
      path.delays.forEach((delay, direction) => {
        if (delay !== NEVER) delays[direction] = isIncrement ? delays[direction] + delay : delay;
      });
    }
  }

  /** `load` is a pin, or the number of pins plus a port. Of a bus's several drivers, the slowest counts. */
  addWire(load: number, delays: readonly number[], isIncrement: boolean): void {
    delays.forEach((delay, direction) => {
      const event = eventOf(load, direction);
      if (delay !== NEVER)
        this.wires[event] = isIncrement
          ? this.toPin(load, direction) + delay
          : Math.max(this.wires[event], delay);
    });
  }

  addSetup(pin: number, direction: number, time: number): void {
    this.setups.set(eventOf(pin, direction), Math.max(time, this.setup(pin, direction)));
  }

  throughCell(fromPin: number, from: number, toPin: number, to: number): number {
    const paths = this.paths.get(toPin)?.filter((path) => path.from === fromPin) ?? [];
    const fitting = paths.filter(
      ({ edges, when }) =>
        edges & (1 << from) &&
        (when === '' || this.scene.cases.senses(fromPin, toPin, when) & (1 << (from ^ to))),
    );
    const worst = (among: readonly SdfPath[]): number => Math.max(...among.map(({ delays }) => delays[to]));
    return worst(fitting) === NEVER ? worst(paths) : worst(fitting);
  }

  /** Only arcs from clock pins count, since asynchronous set and reset do not launch a test. */
  clockToOutput(pin: number, direction: number): number {
    const { wiring, clocks, cases } = this.scene;
    const instance = wiring.ownerOf(pin);
    const clockPins = clocks.clockPinsOf(instance);
    const paths = this.paths
      .get(pin)
      ?.filter(({ from, when }) => clockPins.includes(from) && cases.allows(instance, when));
    return Math.max(...(paths ?? []).map(({ delays }) => delays[direction]));
  }

  setup(pin: number, direction: number): number {
    return this.setups.get(eventOf(pin, direction)) ?? NEVER;
  }

  toPin(pin: number, direction: number): number {
    const delay = this.wires[eventOf(pin, direction)];
    return delay === NEVER ? 0 : delay;
  }

  toPort(port: number, direction: number): number {
    return this.toPin(this.scene.wiring.design.instances.pinCount + port, direction);
  }
}
