/** Finds an example path from a flip-flop that a plain shift cannot test, but an enhanced flip-flop makes testable. */
import { KIND_NAMES, sourceName } from '../../../circuit/circuit';
import { parseRoute, type Fault } from '../../../circuit/path';
import { gateOfPin } from '../../../circuit/structure';
import { TRUE } from '../../../engines/aig';
import { Simulator } from '../../../engines/simulation/simulator';
import { waveformLiterals, waveformOf, type Waveform } from '../../../faults/net-values';
import type { TestPair } from '../../../faults/test-pair';
import { withSetup, type AnalysisContext } from '../../../runtime/context';
import { plainFeeds } from '../../../scan/feeds';
import { isSecondVectorTag, PairLogic, sourceOfTag } from '../../../scan/pair-logic';
import { resolveFlipFlops, shiftLinks, withAnyPair } from '../../../scan/setup';
import { endValueBehind, sideInputCondition } from '../../../scan/side-conditions';
import { explainFault } from '../../paths/explain';
import { listPaths } from '../../paths/list-paths';
import type { FaultExplanation } from '../../paths/result';
import { cellNameOf, knownName } from '../../paths/in-cells';
import type { ShiftCell, ShiftExplanation, ShiftGate, ShiftStory } from './result';

const LISTED_PATHS = 60;
const EXPLAINED_FAULTS = 12;

/** By source. `enhanced` is the second vector of the cured pair, and `plain` what the shift makes of it. */
interface Vectors {
  readonly first: readonly number[];
  readonly plain: readonly number[];
  readonly enhanced: readonly number[];
}

function vectorsOf({ circuit, setup }: AnalysisContext, pair: TestPair, cure: readonly number[]): Vectors {
  const feeds = plainFeeds(circuit, setup);
  const [first, enhanced] = [pair.v1, pair.v2].map(({ inputs, state }) =>
    Array.from(inputs + state, (bit) => Number(bit === '1')),
  );
  const plain = [...enhanced];
  for (const flipFlop of cure) {
    plain[circuit.inputCount + flipFlop] = first[feeds[flipFlop] >> 1] ^ (feeds[flipFlop] & 1);
  }
  return { first, plain, enhanced };
}

/** The flip-flops involved, and their chain predecessors. */
function cellsOf(
  { circuit, setup }: AnalysisContext,
  matter: readonly number[],
  cure: readonly number[],
  vectors: Vectors,
): ShiftCell[] {
  const { predecessor, inverted } = shiftLinks(circuit, setup);
  const shown = new Set([...matter, ...matter.map((flipFlop) => predecessor[flipFlop])]);
  const order = setup.chains.flatMap((chain) => {
    // A ring is cut where nothing is shown, so that a stretch across its ends stays in one piece.
    const cut =
      setup.head === 'ring'
        ? Math.max(
            chain.findIndex((flipFlop) => !shown.has(flipFlop)),
            0,
          )
        : 0;
    return [...chain.slice(cut), ...chain.slice(0, cut)].filter((flipFlop) => shown.has(flipFlop));
  });
  const originAt = (place: number): ShiftCell['takesFrom'] => {
    if (setup.enhanced[order[place]]) return 'free';
    if (predecessor[order[place]] < 0) return 'scan-in';
    return place > 0 && predecessor[order[place]] === order[place - 1] ? 'previous' : 'chain';
  };
  return order.map((flipFlop, place) => {
    const { name, net } = circuit.flipFlops[flipFlop];
    return {
      name,
      takesFrom: originAt(place),
      inverted: inverted[flipFlop] === 1,
      v1: vectors.first[net],
      v2: { plain: vectors.plain[net], enhanced: vectors.enhanced[net] },
      isCure: cure.includes(flipFlop),
    };
  });
}

/** Simulates both pairs at once: plain scan in bit 0, the cure in bit 1. */
function gatesOf({ circuit, setup }: AnalysisContext, fault: Fault, vectors: Vectors): ShiftGate[] {
  const { names, kinds, fanins, faninStart } = circuit;
  const logic = new PairLogic(circuit, withAnyPair(setup));
  let endValue = Number(fault.rising);
  const gates = fault.pins.map((pin) => {
    const gate = gateOfPin(circuit)[pin];
    const sides = [];
    for (let side = faninStart[gate]; side < faninStart[gate + 1]; side++) {
      const net = fanins[side];
      const holds = side === pin ? TRUE : sideInputCondition(logic, pin, side, setup.criterion, endValue);
      if (holds !== TRUE) sides.push({ net, holds, literals: waveformLiterals(logic, net) });
    }
    endValue = endValueBehind(kinds[gate], endValue);
    return { gate, sides };
  });
  const simulator = new Simulator(
    logic.aig,
    gates.flatMap(({ sides }) => sides.flatMap(({ holds, literals }) => [holds, ...literals.flat()])),
  );
  simulator.tags.forEach((tag, place) => {
    const source = sourceOfTag(tag);
    const second = vectors.plain[source] + 2 * vectors.enhanced[source];
    simulator.set(place, 0, isSecondVectorTag(tag) ? second : -vectors.first[source]);
  });
  simulator.run();
  return gates.map(({ gate, sides }) => ({
    name: cellNameOf(circuit, gate),
    kind: KIND_NAMES[kinds[gate]],
    sides: sides.map(({ net, holds, literals }) => {
      const waveformIn = (bit: number): Waveform =>
        waveformOf(literals, (literal) => (simulator.get(literal, 0) >> bit) & 1);
      const name = net < vectors.first.length ? sourceName(circuit, net) : knownName(circuit, names[net]);
      return {
        name,
        waveform: { plain: waveformIn(0), enhanced: waveformIn(1) },
        isMet: (simulator.get(holds, 0) & 1) === 1,
      };
    }),
  }));
}

function storyOf(
  context: AnalysisContext,
  fault: Fault,
  explanation: FaultExplanation,
  pair: TestPair,
): ShiftStory {
  const { circuit } = context;
  const { endpoint, rising, conflicts } = explanation;
  const cure = resolveFlipFlops(circuit, explanation.cure, 'enhance');
  const linked = resolveFlipFlops(
    circuit,
    conflicts.map(({ flipFlop }) => flipFlop),
    'link',
  );
  const vectors = vectorsOf(context, pair, cure);
  const cells = cellsOf(context, [fault.start - circuit.inputCount, ...cure, ...linked], cure, vectors);
  return {
    start: sourceName(circuit, fault.start),
    endpoint,
    rising,
    reason: explanation.cells?.reason ?? explanation.reason,
    cells,
    gates: gatesOf(context, fault, vectors),
  };
}

/** Lower for a story that is easier to follow, and for one in which the flip-flop itself is the cure. */
function difficultyOf({ start, cells, gates }: ShiftStory): number {
  const cure = cells.filter(({ isCure }) => isCure);
  const others = cure.filter(({ name }) => name !== start);
  return (
    4 * (cure.length + others.length) +
    cells.length +
    gates.filter(({ sides }) => sides.length > 0).length / 2
  );
}

/** Always under launch-on-shift, whatever the set-up's launch. */
export async function explainShift(given: AnalysisContext, flipFlop: number): Promise<ShiftExplanation> {
  const context = withSetup(given, { launch: 'los' });
  const { circuit } = context;
  const from = circuit.names[circuit.flipFlops[flipFlop].net];
  const { paths, more, partial } = await listPaths(context, {
    limit: LISTED_PATHS,
    from,
    to: null,
    through: null,
    verdict: 'launch',
  });
  const stories: ShiftStory[] = [];
  let isUndecided = partial;
  for (const { path, endpointIndex, rise, fall } of [...paths].reverse()) {
    for (const rising of [true, false]) {
      if ((rising ? rise : fall) !== 'launch' || stories.length >= EXPLAINED_FAULTS) continue;
      const fault = { ...parseRoute(circuit, path), endpoint: endpointIndex, rising };
      const explanation = explainFault(context, fault);
      isUndecided ||= explanation.verdict === 'undecided';
      if (explanation.pair) stories.push(storyOf(context, fault, explanation, explanation.pair));
    }
  }
  const story = stories.sort((a, b) => difficultyOf(a) - difficultyOf(b)).at(0) ?? null;
  return { story, sawAllPaths: !more && !isUndecided, partial: story === null && isUndecided };
}
