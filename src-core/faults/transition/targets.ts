/** Targets for compaction: the threads find a test for each fault and trace it, and the values become literals. */
import { sourceCount } from '../../circuit/circuit';
import { TRUE } from '../../engines/aig';
import { Interrupted } from '../../engines/interrupt';
import { Random } from '../../engines/random';
import { countBits } from '../../engines/simulation/simulator';
import { mapTask, type AnalysisContext } from '../../runtime/context';
import { defineTask } from '../../runtime/task';
import type { PairLogic } from '../../scan/pair-logic';
import type { Target, Trace } from '../model';
import { lowestBit, WORD_BITS } from '../pair-masks';
import { laneMask, packPairs, wordsFor } from '../pair-simulator';
import type { TestPair } from '../test-pair';
import { Atpg } from './atpg';
import { satSliceCount } from './classify';
import { goodCircuitOf } from './good-circuit';
import { perRegion, sliced } from './region';
import { TransitionSimulator } from './simulator';
import { Tracer, type EdgeValue } from './tracer';
import { MAX_COUNTED_DETECTIONS } from './tuning';

const traceTests = defineTask('trace-transition-tests', (environment) => {
  const engineFor = perRegion(environment, (region) => {
    const atpg = new Atpg(region, environment.poll);
    return { atpg, tracer: new Tracer(atpg.simulator) };
  });
  return (faults: Int32Array): EdgeValue[][] => {
    const { atpg, tracer } = engineFor(faults[0]);
    const traces = new Map<number, EdgeValue[]>();
    const record = (fault: number, lanes: number): void => {
      if (lanes === 0) throw new Error('A fault that was listed as testable has no test');
      traces.set(fault, tracer.trace(fault, lowestBit(lanes)));
    };
    const random = new Random(environment.seed, faults[0]);
    atpg.reset();
    atpg.solve(atpg.tryRandomPairs(faults, random, record), random, record);
    return Array.from(faults, (fault) => traces.get(fault) ?? []);
  };
});

function translator(
  context: AnalysisContext,
  logic: PairLogic,
): (fault: number, values: readonly EdgeValue[]) => Target {
  const goodFor = perRegion(context, (region) => goodCircuitOf(region, logic));
  return (fault, values) => {
    const { first, second } = goodFor(fault);
    const literals = values.map((value) => ((value & 1) === 1 ? second : first)[value >> 1]);
    return literals.filter((literal, at) => literal !== TRUE && literals.indexOf(literal) === at);
  };
}

/** The faults must be testable, and in ascending order. */
export async function targetsOf(
  context: AnalysisContext,
  faults: Int32Array,
  logic: PairLogic,
): Promise<Target[]> {
  const items = sliced(faults, satSliceCount);
  const traces = await mapTask(context, traceTests, {
    shared: undefined,
    items,
    stage: 'Finding a test for each fault',
  });
  const targetOf = translator(context, logic);
  return traces.flatMap((some, item) => {
    if (!some) throw new Interrupted(context.limits.isTimeUp ? 'time' : 'memory');
    return some.map((values, at) => targetOf(items[item][at], values));
  });
}

/** The faults must be in ascending order, and the pairs must detect them all. */
export function tracesIn(
  context: AnalysisContext,
  faults: Int32Array,
  pairs: readonly TestPair[],
  logic: PairLogic,
): Trace[] {
  const packed = packPairs(pairs, sourceCount(context.circuit));
  const simulatorFor = perRegion(context, (region) => new TransitionSimulator(region));
  const targetOf = translator(context, logic);
  return sliced(faults).flatMap((slice) => {
    const simulator = simulatorFor(slice[0]);
    const tracer = new Tracer(simulator);
    const traces = new Map<number, { target: Target; pair: number; times: number }>();
    let open = slice;
    for (let word = 0; word < wordsFor(pairs); word++) {
      context.limits.poll();
      simulator.load(packed, word);
      simulator.drop(open.slice(), open.length, laneMask(pairs.length, word), true, (fault, lanes) => {
        const lane = lowestBit(lanes);
        const trace = traces.get(fault) ?? {
          target: targetOf(fault, tracer.trace(fault, lane)),
          pair: WORD_BITS * word + lane,
          times: 0,
        };
        trace.times += countBits(lanes);
        traces.set(fault, trace);
      });
      open = open.filter((fault) => (traces.get(fault)?.times ?? 0) < MAX_COUNTED_DETECTIONS);
    }
    return Array.from(slice, (fault) => {
      const trace = traces.get(fault);
      if (!trace) throw new Error('Fault simulation does not confirm a test');
      return trace;
    });
  });
}
