/** Turns false paths, multicycle paths and clock groups into exceptions on the graph's events. */
import { NO_CELL, NO_PIN } from '../circuit/circuit';
import { TOP } from '../design/design';
import { range } from '../engines/arrays';
import { EITHER_DIRECTION, type DesignObject, type PathRule, type RuleStage } from './constraints';
import { DIRECTIONS, eventOf, type PathException, type TimingArcs } from './graph';
import { NO_PORT, type PointPins } from './point-pins';
import type { TimingScene } from './table-delays';

type Role = 'from' | 'through' | 'to';

/** SDC precedence: false paths first, then rules that name pins, then rules that name clocks. */
function priorityOf({ cycles, from, through, to }: PathRule): number {
  const weight = (stage: RuleStage | null, ofPins: number, ofClocks: number): number => {
    if (!stage) return 0;
    return stage.objects.some(({ kind }) => kind !== 'clock') ? ofPins : ofClocks;
  };
  return (
    (cycles === Infinity ? 32 : 0) + weight(from, 16, 2) + weight(to, 8, 1) + (through.length > 0 ? 4 : 0)
  );
}

function eventsOf(points: Iterable<number>, directions: number): number[] {
  const wanted = DIRECTIONS.filter((direction) => directions & (1 << direction));
  return [...points].flatMap((point) => wanted.map((direction) => eventOf(point, direction)));
}

function stageOf(events: Iterable<number>): Int32Array {
  return Int32Array.from(new Set(events)).sort();
}

function append<Key>(lists: Map<Key, number[]>, key: Key, item: number): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export class RuleMapper {
  /** By role, and then by an object's kind and index. */
  private readonly points = {
    from: new Map<string, number[]>(),
    through: new Map<string, number[]>(),
    to: new Map<string, number[]>(),
  };
  /** For each clock pin, the sources that it launches. */
  private readonly launchedBy = new Map<number, number[]>();
  /** The sources and the endpoints, by the clock edges that they have. */
  private readonly domains = { from: new Map<string, number[]>(), to: new Map<string, number[]>() };

  constructor(
    private readonly scene: TimingScene,
    private readonly arcs: TimingArcs,
    private readonly pins: PointPins,
    edgesAt: (point: number) => readonly number[],
  ) {
    for (let point = 0; point < arcs.pointCount; point++) {
      if (point >= arcs.sourceCount && point < arcs.sourceCount + arcs.siteCount) this.addSite(point);
      else {
        const role = point < arcs.sourceCount ? 'from' : 'to';
        this.addTerminal(role, point);
        if (edgesAt(point).length > 0) append(this.domains[role], edgesAt(point).join(), point);
      }
    }
  }

  exceptions(): PathException[] {
    const ranked = this.scene.constraints.rules
      .map((rule, index) => ({ rule, index }))
      .sort((a, b) => priorityOf(b.rule) - priorityOf(a.rule) || b.index - a.index);
    const all = [...this.betweenGroups(), ...ranked.map(({ rule }) => this.exceptionOf(rule))];
    const fitting = all.filter(({ stages }) => stages.every((stage) => stage.length > 0));
    while (fitting.at(-1)?.excludes === false) fitting.pop();
    return fitting;
  }

  private exceptionOf({ cycles, from, through, to, endDirections }: PathRule): PathException {
    const stages = [
      ...(from ? [this.stage('from', from)] : []),
      ...through.map((stage) => this.stage('through', stage)),
      ...(to ? [this.stage('to', to)] : []),
    ];
    if (endDirections !== EITHER_DIRECTION) {
      const { pointCount, sourceCount, siteCount } = this.arcs;
      const last = to ? stages.pop() : undefined;
      const events = last ?? eventsOf(range(pointCount).slice(sourceCount + siteCount), EITHER_DIRECTION);
      stages.push(stageOf([...events].filter((event) => endDirections & (1 << (event & 1)))));
    }
    return { stages, excludes: cycles > 1 };
  }

  private addTerminal(role: 'from' | 'to', point: number): void {
    const { wiring, clocks } = this.scene;
    const { instances } = wiring.design;
    const [pin, port, register] = [this.pins.pins[point], this.pins.ports[point], this.pins.registers[point]];
    const add = (key: string): void => append(this.points[role], key, point);
    if (port !== NO_PORT) add(`port ${port}`);
    if (pin !== NO_PIN) add(`pin ${pin}`);
    if (register === NO_CELL) return;
    for (let holder = register; holder !== TOP; holder = instances.parentOf(holder)) add(`cell ${holder}`);
    if (role === 'from')
      for (const clock of clocks.clockPinsOf(wiring.shownAs(register))) append(this.launchedBy, clock, point);
  }

  private addSite(point: number): void {
    const { wiring } = this.scene;
    const { instances, ports } = wiring.design;
    const [pin, port] = [this.pins.pins[point], this.pins.ports[point]];
    const add = (key: string): void => append(this.points.through, key, point);
    if (port !== NO_PORT) {
      add(`port ${port}`);
      add(`net ${wiring.nodeOf(ports[port].net)}`);
    }
    if (pin === NO_PIN) return;
    add(`pin ${pin}`);
    add(`net ${wiring.nodeAt(pin)}`);
    for (let holder = wiring.ownerOf(pin); holder !== TOP; holder = instances.parentOf(holder))
      if (wiring.isOutput(pin)) add(`cell ${holder}`);
  }

  private pointsOf(role: Role, { kind, index }: DesignObject): readonly number[] {
    const { wiring } = this.scene;
    const find = (where: Role, key: string): readonly number[] | undefined => this.points[where].get(key);
    if (kind === 'net') return find('through', `net ${wiring.nodeOf(index)}`) ?? [];
    if (kind !== 'pin') return find(role, `${kind} ${index}`) ?? [];
    const owner = wiring.ownerOf(index);
    // A flip-flop's output, or one of its several data pins, is a point of its own.
    if (wiring.design.instances.cellOf(owner).role !== 'module')
      return find(role, `pin ${index}`) ?? find('through', `pin ${index}`) ?? [];
    // A module port is not a point, so the pins of its net on the side away from the driver stand for it.
    const isInside = (pin: number): boolean => pin !== NO_PIN && wiring.isInside(pin, owner);
    const onNet = find('through', `net ${wiring.nodeAt(index)}`) ?? [];
    return onNet.filter((point) => isInside(this.pins.pins[point]) !== wiring.isOutput(index));
  }

  private stage(role: Role, { objects, directions }: RuleStage): Int32Array {
    const isClockPin = ({ kind, index }: DesignObject): boolean =>
      role === 'from' && kind === 'pin' && this.launchedBy.has(index);
    const named = objects.flatMap((object) =>
      object.kind === 'clock' || isClockPin(object) ? [] : this.pointsOf(role, object),
    );
    // At a clock pin too, the direction is that of the edge, and not of the flip-flop's output.
    const triggered = objects
      .filter(isClockPin)
      .filter(({ index }) => directions & this.scene.clocks.triggersOf(this.scene.wiring.ownerOf(index)))
      .flatMap(({ index }) => this.launchedBy.get(index) ?? []);
    const clocks = objects.flatMap(({ kind, index }) => (kind === 'clock' ? index : []));
    // For a clock, the direction selects its edge. A flip-flop matches only if all its clock edges are named.
    const edges = eventsOf(clocks, directions);
    const clocked =
      role === 'through'
        ? []
        : this.domainsOf(role).filter(([own]) => own.every((edge) => edges.includes(edge)));
    return stageOf([
      ...eventsOf(named, directions),
      ...eventsOf([...triggered, ...clocked.flatMap(([, points]) => points)], EITHER_DIRECTION),
    ]);
  }

  private domainsOf(role: 'from' | 'to'): [edges: number[], points: number[]][] {
    return [...this.domains[role]].map(([key, points]) => [key.split(',').map(Number), points]);
  }

  private betweenGroups(): PathException[] {
    const { clockGroups, clocks } = this.scene.constraints;
    const completed = clockGroups.map((groups) =>
      groups.length > 1
        ? groups
        : [groups[0], range(clocks.length).filter((clock) => !groups[0].includes(clock))],
    );
    const areApart = (launch: number, capture: number): boolean =>
      launch !== capture &&
      completed.some((groups) =>
        groups.some(
          (one) => one.includes(launch) && groups.some((other) => other !== one && other.includes(capture)),
        ),
      );
    return this.domainsOf('from').map(([launches, sources]) => {
      const apart = this.domainsOf('to').filter(([captures]) =>
        launches.every((launch) => captures.every((capture) => areApart(launch >> 1, capture >> 1))),
      );
      const ends = [sources, apart.flatMap(([, points]) => points)];
      return { stages: ends.map((points) => stageOf(eventsOf(points, EITHER_DIRECTION))), excludes: true };
    });
  }
}
