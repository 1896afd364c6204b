/**
 * The sensitisation conditions of a path through cell pins, as literals of a `PairLogic`. Each arc between two events
 * has one condition: some route through its gates is sensitised, and ends at the second event's value.
 */
import { endpointNet, inversionOf, isParity, type Circuit } from '../../circuit/circuit';
import { NO_SITE, sitesOf, type Sites } from '../../circuit/sites';
import { FALSE, not, TRUE, type Literal } from '../../engines/aig';
import type { Truth } from '../../engines/sat/truth';
import type { PairLogic } from '../../scan/pair-logic';
import { sideCondition } from '../../scan/side-conditions';
import { usesSteadiness } from '../path/whole-logic';
import { behindXor } from './directions';

/** The routes from an arc's first event to one value of one net. */
interface Routes {
  readonly holds: Literal;
  /** The alternatives, one for each pin (and input value) by which a route enters the net's gate. */
  readonly ways: readonly { readonly holds: Literal; readonly pin: number; readonly before: Routes }[];
}

const NO_ROUTE: Routes = { holds: FALSE, ways: [] };
const AT_START: Routes = { holds: TRUE, ways: [] };

/** A solver whose goals are a fault's conditions, and which has just found a test. */
interface RouteSolver {
  readonly height: number;
  assume(goal: Literal): void;
  retractTo(height: number): void;
  solve(): boolean;
}

/** The net whose value a point of the timing graph carries. */
export function netOfPoint(circuit: Circuit, point: number): number {
  const { nets } = sitesOf(circuit);
  const site = point - circuit.inputCount - circuit.flipFlops.length;
  if (site < 0) return point;
  return site < nets.length ? nets[site] : endpointNet(circuit, site - nets.length);
}

export class ArcConditions {
  private readonly sites: Sites;
  private readonly sources: number;
  private readonly eventCount: number;
  /** For each net, 1 if its transition may differ in direction from its event, as behind an XOR. */
  private readonly isUndirected: Uint8Array | null;
  private readonly known = new Map<number, Routes>();

  /** `isDirected` comes from `directsEveryPin`. */
  constructor(
    readonly logic: PairLogic,
    isDirected: boolean,
  ) {
    const { circuit } = logic;
    this.isUndirected = isDirected ? null : behindXor(circuit);
    this.sites = sitesOf(circuit);
    this.sources = circuit.inputCount + circuit.flipFlops.length;
    this.eventCount = 2 * (this.sources + this.sites.nets.length + this.sites.ofEndpoint.length);
  }

  of(from: number, to: number): Literal {
    return this.routesOf(from, to).holds;
  }

  /** The launch condition: the source makes the event's transition. */
  atStart(event: number): Literal[] {
    const [source, value] = [event >> 1, event & 1];
    return [this.logic.firstAt(source, value ^ 1), this.logic.secondAt(source, value)];
  }

  /** Literals implied by any sensitised path to this event: its net ends at the event's value, and is not steady. */
  consequences(event: number): Literal[] {
    const { logic } = this;
    const net = netOfPoint(logic.circuit, event >> 1);
    if (this.isUndirected?.[net])
      return usesSteadiness(logic.setup) ? [0, 1].map((value) => not(logic.steadyAt(net, value))) : [];
    const ends = logic.secondAt(net, event & 1);
    return usesSteadiness(logic.setup) ? [ends, not(logic.steadyAt(net, event & 1))] : [ends];
  }

  /** The conditions for detecting a fault, without repeats, in order from the start of its path. */
  ofFault(events: ArrayLike<number>): Literal[] {
    const literals = new Set(this.atStart(events[0]));
    for (let at = 1; at < events.length; at++) literals.add(this.of(events[at - 1], events[at]));
    literals.delete(TRUE);
    return [...literals];
  }

  /** Every literal that `routeOf` may ask about, for the arcs so far. */
  ways(): Literal[] {
    const all = new Set(this.known.values());
    for (const { ways } of all) for (const { before } of ways) all.add(before);
    return [...all].flatMap(({ ways }) => ways.map(({ holds }) => holds));
  }

  /**
   * The gate pins of one sensitisable route of a testable fault. At each choice, `take` gets the alternatives'
   * literals, the likeliest first, and says whether a test satisfies that one together with those already taken.
   */
  routeOf(
    events: ArrayLike<number>,
    hintFor: (way: Literal) => Truth,
    take: (way: Literal) => boolean,
  ): number[] {
    const pins: number[] = [];
    for (let at = events.length - 1; at > 0; at--) {
      for (let { ways } = this.routesOf(events[at - 1], events[at]); ways.length > 0;) {
        const taken =
          ways.length === 1
            ? ways[0]
            : [...ways].sort((a, b) => hintFor(b.holds) - hintFor(a.holds)).find(({ holds }) => take(holds));
        if (!taken) throw new Error('A testable fault has no route with a test');
        pins.push(taken.pin);
        ({ ways } = taken.before);
      }
    }
    return pins.reverse();
  }

  private routesOf(from: number, to: number): Routes {
    const net = netOfPoint(this.logic.circuit, to >> 1);
    if (net === netOfPoint(this.logic.circuit, from >> 1)) return AT_START;
    const key = from * this.eventCount + to;
    let routes = this.known.get(key);
    if (!routes) this.known.set(key, (routes = this.routesInto(net, to & 1, from, new Map())));
    return routes;
  }

  private routesInto(gate: number, value: number, from: number, seen: Map<number, Routes>): Routes {
    const known = seen.get(2 * gate + value);
    if (known) return known;
    const { aig, circuit } = this.logic;
    const { kinds, fanins, faninStart } = circuit;
    const passed = value ^ inversionOf(kinds[gate]);
    const takesBoth =
      !this.isUndirected && isParity(kinds[gate]) && faninStart[gate + 1] - faninStart[gate] > 1;
    const ways: Routes['ways'][number][] = [];
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      const site = this.sites.ofPin[pin];
      const point = site === NO_SITE ? fanins[pin] : this.sources + site;
      for (const input of takesBoth ? [passed, passed ^ 1] : [passed]) {
        let before = 2 * point + input === from ? AT_START : NO_ROUTE;
        if (site === NO_SITE && point >= this.sources) before = this.routesInto(point, input, from, seen);
        if (before.holds === FALSE) continue;
        const holds = aig.and(before.holds, this.passage(pin, input, value, takesBoth));
        if (holds !== FALSE) ways.push({ holds, pin, before });
      }
    }
    const routes = { holds: ways.reduce((any, way) => aig.or(any, way.holds), FALSE), ways };
    seen.set(2 * gate + value, routes);
    return routes;
  }

  /** The side-input condition for entering a gate by `pin`. At an XOR it also fixes the output's direction. */
  private passage(pin: number, input: number, output: number, isXor: boolean): Literal {
    const { logic } = this;
    const { kinds, fanins, faninStart } = logic.circuit;
    const gate = logic.gateOfPin[pin];
    if (isXor && faninStart[gate + 1] - faninStart[gate] === 2) {
      const side = fanins[2 * faninStart[gate] + 1 - pin];
      const value = input ^ output ^ inversionOf(kinds[gate]);
      return usesSteadiness(logic.setup) ? logic.steadyAt(side, value) : logic.secondAt(side, value);
    }
    const passes = sideCondition(
      logic,
      pin,
      logic.setup.criterion,
      this.isUndirected?.[fanins[pin]] ? -1 : input,
    );
    return isXor ? logic.aig.and(passes, logic.secondAt(gate, output)) : passes;
  }
}

/** Assumes the goal if the goals stay satisfiable with it, and says whether they do. */
export function canAdd(sat: RouteSolver, goal: Literal): boolean {
  const { height } = sat;
  sat.assume(goal);
  if (sat.solve()) return true;
  sat.retractTo(height);
  return false;
}
