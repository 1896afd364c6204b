/** Which clocks reach each pin. A clock edge is `2 * clock + direction`, with the direction at the clock's source. */
import { literalOf, variablesOf } from '../design/formula';
import { VARIES, type CaseValues } from './case-values';
import { EITHER_DIRECTION, type Clock } from './constraints';
import { eventOf, FALL, RISE } from './graph';
import { isClocked, NO_NODE, type Wiring } from './wiring';

export class ClockNetwork {
  /** For each node, the clock edges that make it rise. */
  private readonly edges = new Map<number, Set<number>>();

  constructor(
    private readonly wiring: Wiring,
    private readonly clocks: readonly Clock[],
    cases: CaseValues,
  ) {
    const { instances } = wiring.design;
    clocks.forEach(({ nodes }, clock) => {
      for (const node of nodes) if (cases.on(node) === VARIES) this.add(node, eventOf(clock, RISE));
    });
    const defined = new Set(this.edges.keys());
    for (const instance of defined.size > 0 ? wiring.order : []) {
      if (isClocked(instances.cellOf(instance))) continue;
      const pins = wiring.pinsOf(instance);
      for (const from of pins) {
        const edges = wiring.isOutput(from) ? undefined : this.edges.get(wiring.nodeAt(from));
        if (!edges) continue;
        for (const to of pins) {
          const node = wiring.nodeAt(to);
          if (!wiring.isOutput(to) || defined.has(node) || !this.reads(to, from)) continue;
          const senses = cases.senses(from, to);
          for (const edge of [...edges])
            for (const inversion of [0, 1]) if (senses & (1 << inversion)) this.add(node, edge ^ inversion);
        }
      }
    }
  }

  /** The clock pins of a flip-flop. Any input of a black box may be one. */
  clockPinsOf(instance: number): number[] {
    const { instances } = this.wiring.design;
    const { stores, role } = instances.cellOf(instance);
    if (role === 'model') return this.clockPinsOfModel(instance);
    if (stores.length === 0) return this.wiring.pinsOf(instance).filter((pin) => !this.wiring.isOutput(pin));
    const pins = new Set<number>();
    for (const { clock } of stores) if (clock !== null) variablesOf(clock, pins);
    return [...pins].map((pin) => instances.firstPinOf(instance) + pin);
  }

  /** The clock edges on which a flip-flop or black box captures. */
  edgesOf(instance: number): number[] {
    const clock = this.wiring.design.instances.cellOf(instance).stores.at(0)?.clock ?? null;
    const inversion = Number(clock !== null && literalOf(clock)?.isInverted === true);
    const edges = this.clockPinsOf(instance).flatMap((pin) => [
      ...(this.edges.get(this.wiring.nodeAt(pin)) ?? []),
    ]);
    return [...new Set(edges.map((edge) => edge ^ inversion))].sort((a, b) => a - b);
  }

  /** The directions of its clock pin that trigger a flip-flop, as a mask; both where the cell does not tell. */
  triggersOf(instance: number): number {
    const clock = this.wiring.design.instances.cellOf(instance).stores.at(0)?.clock ?? null;
    const literal = clock === null ? null : literalOf(clock);
    return literal ? 1 << (literal.isInverted ? FALL : RISE) : EITHER_DIRECTION;
  }

  /** The clock is ideal: its tree adds no delay, and its slew is the one that was given. */
  slewAt(pin: number): number {
    const edges = this.edges.get(this.wiring.nodeAt(pin)) ?? [];
    return Math.max(0, ...[...edges].map((edge) => this.clocks[edge >> 1].slew));
  }

  /** The model's input pins that reach the clock of a flip-flop inside it. */
  private clockPinsOfModel(model: number): number[] {
    const { wiring } = this;
    const behind = new Set(
      wiring.storesIn(model).flatMap((store) => this.clockPinsOf(store).map((pin) => wiring.nodeAt(pin))),
    );
    for (const node of behind) {
      for (const gate of [...wiring.driversOf(node)].map((driver) => wiring.ownerOf(driver))) {
        if (wiring.shownAs(gate) === model && !isClocked(wiring.design.instances.cellOf(gate)))
          for (const pin of wiring.pinsOf(gate)) behind.add(wiring.nodeAt(pin));
      }
    }
    return wiring.pinsOf(model).filter((pin) => !wiring.isOutput(pin) && behind.has(wiring.nodeAt(pin)));
  }

  /** A clock does not pass a latch's enable pin. */
  private reads(output: number, input: number): boolean {
    const instance = this.wiring.ownerOf(output);
    const { stores } = this.wiring.design.instances.cellOf(instance);
    return stores.length === 0 || !this.clockPinsOf(instance).includes(input);
  }

  private add(node: number, edge: number): void {
    if (node !== NO_NODE) this.edges.set(node, (this.edges.get(node) ?? new Set<number>()).add(edge));
  }
}
