/** Carries delays and constraints from the design's pins over to the circuit's arcs. */
import { endpointCount, NO_CELL, NO_PIN, type Circuit } from '../circuit/circuit';
import { listNames } from '../circuit/errors';
import { arcsOf, isCellOutput } from './arcs';
import { buildGraph, unitDelays, type ArcDelay } from './build-graph';
import { VARIES } from './case-values';
import { NO_CLOCK, type PortDelay } from './constraints';
import {
  DIRECTIONS,
  eventOf,
  FALL,
  NEVER,
  pointOfEndpoint,
  RISE,
  type TimingArcs,
  type TimingGraph,
} from './graph';
import { RuleMapper } from './path-rules';
import { NO_PORT, pointPinsOf, type PointPins } from './point-pins';
import type { SdfDelays } from './sdf/sdf-delays';
import { TableDelays, type CellTables, type PinDelays, type TimingScene } from './table-delays';

interface DelaySources {
  readonly tables: CellTables;
  readonly sdf: SdfDelays | null;
}

const UNIT_WARNING =
  'Neither a library nor an SDF file gives delays, so each cell counts 1, and the times in the constraints are not used.';
const EDGES_WARNING =
  'Paths join different clocks or clock edges. Each is given the whole period of the clock that captures it.';

function worstOf(delays: readonly PortDelay[], direction: number): number {
  const values = delays.flatMap((each) => (each.direction === direction ? each.delay : []));
  return values.length > 0 ? Math.max(...values) : 0;
}

class Annotator {
  private readonly arcs: TimingArcs;
  private readonly points: PointPins;
  private readonly library: TableDelays;
  private readonly edges = new Map<number, readonly number[]>();
  /** The instances that the SDF leaves to the library, and the cells of those that have no delay at all. */
  readonly notInSdf = new Set<string>();
  readonly untimed = new Set<string>();

  constructor(
    private readonly circuit: Circuit,
    private readonly scene: TimingScene,
    private readonly sources: DelaySources,
  ) {
    this.arcs = arcsOf(circuit);
    this.points = pointPinsOf(circuit, scene.wiring);
    this.library = new TableDelays(scene, sources.tables);
  }

  graph(isTimed: boolean): TimingGraph {
    const { circuit, scene } = this;
    const { clocks, rules, clockGroups } = scene.constraints;
    const timed: ArcDelay = isTimed ? (from, to) => this.delay(from, to) : unitDelays(circuit);
    const parts = {
      delayOf: (from: number, to: number) => (this.isDisabled(from, to) ? NEVER : timed(from, to)),
      exceptions:
        rules.length + clockGroups.length > 0
          ? new RuleMapper(scene, this.arcs, this.points, (point) => this.edgesAt(point)).exceptions()
          : [],
    };
    if (!isTimed) return buildGraph(circuit, { unit: 'cells', ...parts });
    const periods = clocks.flatMap((clock) => (clock.isReplaced ? [] : clock.period));
    const period = periods.length > 0 ? Math.min(...periods) : undefined;
    return buildGraph(circuit, {
      unit: 'ns',
      ...parts,
      period,
      longestPeriod: period && Math.max(...periods),
      launch: Float64Array.from({ length: 2 * this.arcs.sourceCount }, (_, event) =>
        worstOf(this.portDelays(event >> 1), event & 1),
      ),
      margins: Float64Array.from({ length: 2 * endpointCount(circuit) }, (_, event) => {
        const point = pointOfEndpoint(this.arcs, event >> 1);
        const windows = this.edgesAt(point).map(
          (edge) => clocks[edge >> 1].period - clocks[edge >> 1].uncertainty,
        );
        return (
          this.margin(point, event & 1) + (windows.length > 0 ? (period ?? 0) - Math.min(...windows) : 0)
        );
      }),
    });
  }

  /** Whether the flip-flops capture on more than one edge, of one clock or of several. */
  hasSeveralEdges(): boolean {
    return new Set(this.circuit.flipFlops.flatMap(({ net }) => this.edgesAt(net))).size > 1;
  }

  private portDelays(point: number): readonly PortDelay[] {
    const { inputDelays, outputDelays } = this.scene.constraints;
    return (point < this.arcs.sourceCount ? inputDelays : outputDelays).get(this.points.ports[point]) ?? [];
  }

  /** The clock edges of a source or an endpoint. */
  private edgesAt(point: number): readonly number[] {
    let edges = this.edges.get(point);
    if (edges) return edges;
    const register = this.points.registers[point];
    const ofPort = this.portDelays(point).flatMap(({ clock, isClockFall }) =>
      clock === NO_CLOCK ? [] : eventOf(clock, isClockFall ? FALL : RISE),
    );
    edges =
      register === NO_CELL ? [...new Set(ofPort)].sort((a, b) => a - b) : this.scene.clocks.edgesOf(register);
    this.edges.set(point, edges);
    return edges;
  }

  private isInsideCell(from: number, to: number): boolean {
    return from >= this.arcs.sourceCount && isCellOutput(this.circuit, to);
  }

  private isDisabled(from: number, to: number): boolean {
    const { cases, wiring } = this.scene;
    const [fromPin, toPin, port] = [
      this.points.pins[from >> 1],
      this.points.pins[to >> 1],
      this.points.ports[to >> 1],
    ];
    if (port !== NO_PORT) return cases.on(wiring.nodeOf(wiring.design.ports[port].net)) !== VARIES;
    if (toPin === NO_PIN || !cases.touches(wiring.ownerOf(toPin))) return false;
    if (cases.at(toPin) !== VARIES) return true;
    return (
      this.isInsideCell(from >> 1, to >> 1) && (cases.senses(fromPin, toPin) & (1 << ((from ^ to) & 1))) === 0
    );
  }

  /** From the SDF, else from the library. */
  private figure(pin: number, ask: (delays: PinDelays) => number): number {
    const { sdf } = this.sources;
    const stated = sdf ? ask(sdf) : NEVER;
    if (stated !== NEVER) return stated;
    const { wiring } = this.scene;
    const { instances } = wiring.design;
    const own = ask(this.library);
    if (own === NEVER) this.untimed.add(instances.cellOf(wiring.ownerOf(pin)).name);
    else if (sdf) this.notInSdf.add(instances.nameOf(wiring.ownerOf(pin)));
    return own === NEVER ? 0 : own;
  }

  private delay(fromEvent: number, toEvent: number): number {
    const [from, to, direction] = [fromEvent >> 1, toEvent >> 1, toEvent & 1];
    const { pins, ports } = this.points;
    const { sourceCount, siteCount } = this.arcs;
    const { sdf } = this.sources;
    if (to >= sourceCount + siteCount) return 0;
    if (this.isInsideCell(from, to))
      return this.figure(pins[to], (delays) =>
        delays.throughCell(pins[from], fromEvent & 1, pins[to], direction),
      );
    if (from >= sourceCount) {
      return (
        (ports[to] === NO_PORT ? sdf?.toPin(pins[to], direction) : sdf?.toPort(ports[to], direction)) ?? 0
      );
    }
    // An SDF file's interconnect delays from a port already include the driving cell's delay.
    if (pins[to] === NO_PIN) return sdf ? 0 : this.library.driveDelay(ports[to], direction);
    return this.figure(pins[to], (delays) => delays.clockToOutput(pins[to], direction));
  }

  /** The output delay of a port, or the longest set-up time among a flip-flop's data pins. */
  private margin(point: number, direction: number): number {
    if (this.points.ports[point] !== NO_PORT) return worstOf(this.portDelays(point), direction);
    const { arcStart, arcFrom, senses } = this.arcs;
    let worst = NEVER;
    for (let arc = arcStart[point]; arc < arcStart[point + 1]; arc++) {
      const pin = this.points.pins[arcFrom[arc]];
      for (const from of pin === NO_PIN ? [] : DIRECTIONS) {
        if ((senses[arc] & (1 << (from ^ direction))) === 0) continue;
        const stated = this.sources.sdf?.setup(pin, from) ?? NEVER;
        worst = Math.max(worst, stated === NEVER ? this.library.setup(pin, from) : stated);
      }
    }
    return worst === NEVER ? 0 : worst;
  }
}

export function annotate(
  circuit: Circuit,
  scene: TimingScene,
  sources: DelaySources,
  warn: (text: string) => void,
): TimingGraph {
  const annotator = new Annotator(circuit, scene, sources);
  const isTimed = sources.sdf !== null || sources.tables.timesLogic;
  const graph = annotator.graph(isTimed);
  const { notInSdf, untimed } = annotator;
  if (!isTimed && scene.constraints.clocks.length > 0) warn(UNIT_WARNING);
  if (isTimed && annotator.hasSeveralEdges()) warn(EDGES_WARNING);
  if (notInSdf.size > 0)
    warn(`The SDF file lacks delays of ${listNames([...notInSdf])}; the library's tables are used there.`);
  if (untimed.size > 0)
    warn(
      `No delays are known for ${listNames([...untimed])}, so they count 0. An SDF file can give them (--sdf).`,
    );
  return graph;
}
