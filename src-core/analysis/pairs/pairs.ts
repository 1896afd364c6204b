/**
 * One path's Boolean difference, and its neighbouring pairs: tests whose two vectors differ only at the path's start.
 */
import { sourceName } from '../../circuit/circuit';
import { netsOf, routeNames, type Route } from '../../circuit/path';
import { faninCone } from '../../circuit/structure';
import { TRUE } from '../../engines/aig';
import {
  AigBdds,
  countOf,
  depthFirstOrder,
  disjointCubes,
  evaluate,
  irredundantCover,
  isConstant,
  ONE,
  pickCube,
  sizeOf,
  supportOf,
  ZERO,
  type Bdd,
  type BddCube,
  type BddManager,
  type Variable,
} from '../../engines/bdd';
import { untilLimit } from '../../engines/interrupt';
import { valueLiterals } from '../../faults/net-values';
import type { ShownValue } from '../../faults/test-pair';
import { Stages } from '../../reachability/stages';
import type { AnalysisContext } from '../../runtime/context';
import { isSecondVectorTag, PairLogic, sourceOfTag } from '../../scan/pair-logic';
import { withAnyPair } from '../../scan/setup';
import { sideCondition } from '../../scan/side-conditions';
import { criteriaMet } from './criteria';
import type { BddPicture, NamedCube, PairsResult, ThreeVectorTest } from './result';
import { Sensitisation } from './sensitisation';

const WORK = 10_000;
const MAX_PICTURE_NODES = 60;

class PathFunctions {
  /** D_path, R_rob, and where the path inverts. Kept. */
  readonly difference: Bdd;
  readonly pairs: Bdd;
  private readonly inverts: Bdd;
  private readonly logic: PairLogic;
  /** Each variable's source. */
  private readonly sources: readonly number[];
  private readonly variables: ReadonlyMap<number, Variable>;

  constructor(
    private readonly bdds: BddManager,
    private readonly context: AnalysisContext,
    private readonly route: Route,
  ) {
    const { circuit, setup } = context;
    const logic = (this.logic = new PairLogic(circuit, withAnyPair(setup)));
    const cone = faninCone(circuit, netsOf(circuit, route));
    const literals = Array.from(cone, (net) => valueLiterals(logic, 1, net)).flat();
    const ordered = depthFirstOrder(
      logic.aig,
      literals.filter((literal) => literal > TRUE),
    );
    this.sources = ordered.map(sourceOfTag);
    this.variables = new Map(this.sources.map((source) => [source, bdds.addVariable()]));
    const functions = new AigBdds(bdds, logic.aig, (tag) => bdds.literal(this.variableOf(sourceOfTag(tag))));
    const sensitisation = new Sensitisation(
      bdds,
      circuit,
      (net) => functions.of(logic.firstAt(net, 1)),
      (net) => functions.of(logic.knownUnder(1, net)),
    );
    this.difference = this.product(ONE, (pin) => sensitisation.difference(pin));
    this.pairs = this.product(ONE, (pin) =>
      sensitisation.neighbourCondition(pin, this.variableOf(route.start)),
    );
    this.inverts = route.pins.reduce<Bdd>(
      (inverts, pin) => bdds.keep(sensitisation.inversionBehind(pin, inverts)),
      ZERO,
    );
  }

  /** The pairs under which no side input can glitch. Kept. */
  hazardFreePairs(): Bdd {
    const { bdds, logic, route } = this;
    const functions = new AigBdds(bdds, logic.aig, (tag) => {
      if (sourceOfTag(tag) === route.start) return isSecondVectorTag(tag) ? ONE : ZERO;
      return bdds.literal(this.variableOf(sourceOfTag(tag)));
    });
    return this.product(this.pairs, (pin) => functions.of(sideCondition(logic, pin, 'hazard-free')));
  }

  testFrom(pairs: Bdd): ThreeVectorTest | null {
    const { circuit, setup } = this.context;
    const cube = pickCube(this.bdds, pairs);
    if (!cube) return null;
    const bits = Array.from(setup.unknown, (isUnknown): ShownValue => (isUnknown ? 'X' : 0));
    for (const [variable, value] of cube) bits[this.sources[variable]] = value;
    const [low, high] = [0, 1].map((value) =>
      bits.fill(value, this.route.start, this.route.start + 1).join(''),
    );
    const inverts = evaluate(this.bdds, this.inverts, (variable) => cube.get(variable) ?? 0);
    const routes = [this.route];
    const met = criteriaMet(circuit, setup, [
      { v1: low, v2: high, routes },
      { v1: high, v2: low, routes },
    ]);
    return {
      vectors: [low, high, low].map((vector) => ({
        inputs: vector.slice(0, circuit.inputCount),
        state: vector.slice(circuit.inputCount),
      })),
      transitions: met.map(([criteria], index) => ({
        end: inverts === (index === 0) ? 'fall' : 'rise',
        criteria,
      })),
    };
  }

  /** An irredundant sum of primes; or, where that has more than `max` cubes, the first of the BDD's paths. */
  cubesOf(f: Bdd, max: number): { readonly cubes: NamedCube[]; readonly all: boolean } {
    let cover = null as BddCube[] | null;
    untilLimit(() => (cover = irredundantCover(this.bdds, f, max)), ['nodes', 'cubes']);
    if (cover) return { cubes: cover.map(this.named), all: true };
    const cubes: NamedCube[] = [];
    for (const cube of disjointCubes(this.bdds, f)) {
      if (cubes.length === max) return { cubes, all: false };
      cubes.push(this.named(cube));
    }
    return { cubes, all: true };
  }

  picture(): BddPicture | null {
    const { bdds, pairs } = this;
    if (sizeOf(bdds, pairs) > MAX_PICTURE_NODES) return null;
    const support = supportOf(bdds, pairs).sort((a, b) => bdds.levelOf(a) - bdds.levelOf(b));
    const nodes: BddPicture['nodes'][number][] = [];
    const edges = new Map<Bdd, number>();
    const visit = (f: Bdd): number => {
      if (isConstant(f)) return Number(f === ONE);
      const { variable, low, high } = bdds.branch(f);
      const edge =
        edges.get(f) ??
        1 + nodes.push({ level: support.indexOf(variable), low: visit(low), high: visit(high) });
      edges.set(f, edge);
      return edge;
    };
    const root = visit(pairs);
    return {
      levels: support.map((variable) => this.context.circuit.names[this.sources[variable]]),
      nodes,
      root,
    };
  }

  private readonly named = (cube: BddCube): NamedCube => {
    const literals = Array.from(cube, ([variable, value]) => [this.sources[variable], value]).sort(
      ([a], [b]) => a - b,
    );
    return Object.fromEntries(literals.map(([source, value]) => [this.context.circuit.names[source], value]));
  };

  private variableOf(source: number): Variable {
    const variable = this.variables.get(source);
    if (variable === undefined) throw new Error("A source outside the path's cone was read");
    return variable;
  }

  private product(first: Bdd, factorOf: (pin: number) => Bdd): Bdd {
    const { bdds } = this;
    let product = bdds.keep(first);
    for (const pin of this.route.pins) {
      if (product === ZERO) break;
      const [before, factor] = [product, factorOf(pin)];
      product = bdds.keep(bdds.step([factor], () => bdds.and(before, factor)));
      bdds.release(before);
    }
    return product;
  }
}

export function findPairs(context: AnalysisContext, route: Route, maxCubes: number): PairsResult {
  const stages = new Stages(context);
  const bdds = stages.newManager();
  const { circuit, setup } = context;
  const otherSources = setup.unknown.filter(
    (isUnknown, source) => isUnknown === 0 && source !== route.start,
  ).length;
  const path = routeNames(circuit, route);
  let result: PairsResult = {
    path,
    difference: [],
    neighbours: [],
    count: null,
    otherSources,
    allCubes: false,
    test: null,
    picture: null,
    partial: true,
  };
  if (setup.unknown[route.start] === 1) {
    context.warn(`${sourceName(circuit, route.start)} is unknown (X), so no pair changes it.`);
    return { ...result, count: '0', allCubes: true, partial: false };
  }
  let functions = null as PathFunctions | null;
  stages.run({ name: 'Building the Boolean difference', share: 0.8, work: WORK }, () => {
    functions = new PathFunctions(bdds, context, route);
  });
  const built = functions;
  if (!built) return result;
  let preferred = ZERO;
  stages.run({ name: 'Looking for a pair without hazards', share: 0.4, work: WORK / 4 }, () => {
    preferred = built.hazardFreePairs();
  });
  result = {
    ...result,
    count: String(countOf(bdds, built.pairs, otherSources)),
    test: built.testFrom(preferred === ZERO ? built.pairs : preferred),
    picture: built.picture(),
  };
  stages.run({ name: 'Listing the cubes', share: 1, work: WORK }, () => {
    const neighbours = built.cubesOf(built.pairs, maxCubes);
    result = { ...result, neighbours: neighbours.cubes };
    const difference = built.cubesOf(built.difference, maxCubes);
    const allCubes = neighbours.all && difference.all;
    result = { ...result, difference: difference.cubes, allCubes, partial: !allCubes };
  });
  return result;
}
