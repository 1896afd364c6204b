/** Patterns for the user's own netlist. */
import { defaultPeriod, warnOfSlowPaths } from '../exports/design-test/at-speed';
import { testProgramOf } from '../exports/design-test/program';
import { masksOf, refuseUntestable } from '../exports/design-test/promises';
import { writeDesignStil } from '../exports/design-test/stil';
import { writeDesignTestbench } from '../exports/design-test/testbench';
import { handOver } from '../exports/design/hand-over';
import type { TestInterface } from '../exports/design/test-interface';
import type { TestPair } from '../faults/test-pair';
import { withSetup } from '../runtime/context';
import { resolveSetup } from '../scan/setup';
import type { JobContext } from './job';

export const TARGETS = ['model', 'design'] as const;
export type Target = (typeof TARGETS)[number];

/** On the user's netlist a tester can drive neither black-box outputs nor non-scan flip-flops, so they become X. */
export function withTarget(context: JobContext, target: Target): JobContext {
  if (target === 'model' || context.setup.unknowns === 'x') return context;
  const settings = { ...context.settings, unknowns: 'x' } as const;
  return { ...context, settings, setup: resolveSetup(context.circuit, settings) };
}

/** Masks the endpoints that the chip may not reproduce. Throws if a design rule violation allows no valid pattern. */
export function onTester(base: JobContext): { context: JobContext; testInterface: TestInterface } {
  const handed = handOver(base);
  refuseUntestable(base.circuit, handed);
  const { endpoints, warnings } = masksOf(base.circuit, handed);
  warnings.forEach(base.warn);
  if (handed.verilog !== null)
    base.warn('The patterns are for the netlist with its scan inserted, and not for the input as it is.');
  return {
    context: { ...base, ...withSetup(base, { masked: endpoints }) },
    testInterface: handed.testInterface,
  };
}

export function writeForDesign(
  base: JobContext,
  pairs: readonly TestPair[],
  format: 'stil' | 'testbench',
  given: number | null,
): string {
  const { context, testInterface } = onTester(base);
  const { circuit, setup } = context;
  const program = testProgramOf(context, testInterface, pairs);
  const period = given ?? defaultPeriod(context);
  if (context.design.sdfFile ?? context.design.sdcFile) warnOfSlowPaths(context, period);
  return format === 'stil'
    ? writeDesignStil(circuit, setup, program, period)
    : writeDesignTestbench(setup, program, period);
}
