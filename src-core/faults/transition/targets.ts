/** Targets for compaction: the threads find a test for each fault and trace it, and the values become literals. */
import { equalTo, TRUE } from '../../engines/aig';
import { Interrupted } from '../../engines/interrupt';
import { Random } from '../../engines/random';
import { mapTask, type AnalysisContext } from '../../runtime/context';
import { defineTask } from '../../runtime/task';
import type { PairLogic } from '../../scan/pair-logic';
import type { Target } from '../model';
import { lowestBit } from '../pair-masks';
import { Atpg } from './atpg';
import { satSliceCount } from './classify';
import { goodCircuitOf } from './good-circuit';
import { perRegion, slicesOf } from './region';
import { Tracer, UNDER_V2, type NodeValue } from './tracer';

const traceTests = defineTask('trace-transition-tests', (environment) => {
  const engineFor = perRegion(environment, (region) => {
    const atpg = new Atpg(region, environment.poll);
    return { atpg, tracer: new Tracer(atpg.simulator) };
  });
  return (faults: Int32Array): NodeValue[][] => {
    const { atpg, tracer } = engineFor(faults[0]);
    const traces = new Map<number, NodeValue[]>();
    const record = (fault: number, lanes: number): void => {
      if (lanes === 0) throw new Error('A fault that was listed as testable has no test');
      traces.set(fault, tracer.trace(fault, lowestBit(lanes)));
    };
    const random = new Random(environment.seed, faults[0]);
    atpg.solve(atpg.tryRandomPairs(faults, random, record), random, record);
    return Array.from(faults, (fault) => traces.get(fault) ?? []);
  };
});

/** The faults are testable, and ascend. */
export async function targetsOf(
  context: AnalysisContext,
  faults: Int32Array,
  logic: PairLogic,
): Promise<Target[]> {
  const items = slicesOf(faults, satSliceCount);
  const traces = await mapTask(context, traceTests, {
    shared: undefined,
    items,
    stage: 'Finding a test for each fault',
  });
  const goodFor = perRegion(context, (region) => goodCircuitOf(region, logic));
  return traces.flatMap((some, item) => {
    if (!some) throw new Interrupted(context.limits.isTimeUp ? 'time' : 'memory');
    const { first, second } = goodFor(items[item][0]);
    return some.map((values) => {
      const literals = values.map((value) =>
        equalTo((value & UNDER_V2 ? second : first)[value >> 2], value & 1),
      );
      return [...new Set(literals)].filter((literal) => literal !== TRUE);
    });
  });
}
