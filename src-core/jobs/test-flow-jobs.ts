import { z } from 'zod';
import { cellsOf } from '../analysis/paths/in-cells';
import { decideEntries } from '../analysis/paths/listed-verdicts';
import { valuesAround } from '../analysis/paths/pair-values';
import { unlaunchablePairs, vetPairs, withOpenBitsOf } from '../analysis/patterns/applicability';
import { generatePatterns } from '../analysis/patterns/generate';
import { gradePairs, listDetections } from '../analysis/patterns/grade';
import { withLaunches } from '../analysis/patterns/pair-launches';
import type { DetectionList, Grade, PatternSet } from '../analysis/patterns/result';
import { scanTestsOf } from '../analysis/patterns/scan-tests';
import { InputError, listNames, UsageError } from '../circuit/errors';
import { parseRoute } from '../circuit/path';
import { formatCsv } from '../exports/csv';
import {
  changesIn,
  scanModuleOf,
  swapList,
  writeScanNetlist,
  type ScanModule,
} from '../exports/scan-netlist';
import { writeScanTestbench } from '../exports/scan-testbench';
import { writeSequenceTestbench } from '../exports/sequence-testbench';
import { PERIOD_RANGE, writeStil } from '../exports/stil';
import { writeVcd } from '../exports/vcd';
import { unitDelayPeriod } from '../exports/verilog-logic';
import type { TestPair } from '../faults/test-pair';
import { PATTERN_COLUMNS } from '../side-files/pattern-file';
import { withSetup } from '../runtime/context';
import { isMixed } from '../scan/launches';
import { LAUNCHES } from '../scan/settings';
import { resolveScanned } from '../scan/setup';
import { onTester, TARGETS, withTarget, writeForDesign } from './design-patterns';
import { patternFileSchema, readGivenPatterns, topUp } from './given-patterns';
import { defineJob, type JobContext } from './job';
import { listedPathsOf } from './scope';

const PATTERN_FORMATS = ['stil', 'testbench', 'json', 'csv'] as const;
export type PatternFormat = (typeof PATTERN_FORMATS)[number];

export interface InsertedScan {
  readonly module: string;
  /** Stages, the extra ones included. */
  readonly chainLengths: readonly number[];
  /** The instances to swap for the enhanced cell, in chain order. */
  readonly swap: readonly string[];
  /** How the written netlist differs from the user's, apart from its scan. */
  readonly changes: readonly string[];
  readonly verilog: string;
}

const bits = z.string().regex(/^[01]*$/);
const values = z.string().regex(/^[01X]*$/);
const vector = z.object({ inputs: values, state: values });
const pair = z.object({ v1: vector, v2: vector, launch: z.enum(LAUNCHES).optional() });
const pairs = z.array(pair).readonly();
/** The pairs to exclude from grading, as `readPatterns` or `grade` reported them. */
const rejectedList = z
  .array(z.object({ pattern: z.int().min(1), reason: z.string() }))
  .readonly()
  .default([]);
/** Flip-flops to enhance beyond those of the settings: typically a selection. */
export const selected = z.array(z.string()).readonly().default([]);

/** Which netlist the patterns are for. */
const target = z.enum(TARGETS).default('model');

export function withSelected(context: JobContext, names: readonly string[]): JobContext {
  const enhanced = context.setup.enhanced.slice();
  for (const flipFlop of resolveScanned(context.circuit, context.setup, names, 'enhance'))
    enhanced[flipFlop] = 1;
  return { ...context, ...withSetup(context, { enhanced }) };
}

function checkWidths({ circuit }: JobContext, given: readonly TestPair[]): void {
  const fits = ({ inputs, state }: TestPair['v1']): boolean =>
    inputs.length === circuit.inputCount && state.length === circuit.flipFlops.length;
  if (!given.every(({ v1, v2 }) => fits(v1) && fits(v2))) {
    throw new UsageError(`these patterns were not made for ${circuit.name}`);
  }
}

function moduleOf({ circuit, setup, warn }: JobContext): ScanModule {
  const module = scanModuleOf(circuit, setup);
  changesIn(module).forEach(warn);
  const { scanEnables = [], scanIns = [] } = circuit.controlPorts ?? {};
  if (scanIns.length > 0) {
    warn(
      `This is written for a simulation model with scan ports of its own, and not for the netlist's ${listNames([...scanEnables, ...scanIns])}. ` +
        'The netlist itself can be handed over instead (--for design).',
    );
  }
  return module;
}

const patterns = defineJob({
  options: z.strictObject({
    selected,
    target,
    topUp: patternFileSchema.omit({ adopts: true }).nullable().default(null),
  }),
  run(base, options): Promise<PatternSet> {
    const chosen = withSelected(withTarget(base, options.target), options.selected);
    const context = options.target === 'design' ? onTester(chosen).context : chosen;
    return options.topUp ? topUp(context, options.topUp) : generatePatterns(context);
  },
});

const listedPaths = defineJob({
  model: 'path',
  options: z.strictObject({ selected }),
  run: (context, options) =>
    decideEntries(withSelected(context, options.selected), listedPathsOf(context.design)),
});

const readPatterns = defineJob({
  options: patternFileSchema.extend({ selected }),
  usesScan: false,
  run: (context, options) => readGivenPatterns(withSelected(context, options.selected), options),
});

const pairValues = defineJob({
  options: z.strictObject({ pair, path: z.array(z.string()).readonly() }),
  run(context, options) {
    checkWidths(context, [options.pair]);
    const { circuit, setup } = withOpenBitsOf(context, [options.pair]);
    return { values: valuesAround(circuit, setup, parseRoute(circuit, options.path), options.pair) };
  },
});

const grade = defineJob({
  options: z.strictObject({ pairs, rejected: rejectedList, openBits: z.boolean().default(false), selected }),
  async run(base, options): Promise<Grade> {
    const given = options.pairs;
    checkWidths(base, given);
    const { context, rejected, partial } = vetPairs(withSelected(base, options.selected), options);
    const graded = await gradePairs(context, given, rejected);
    return { ...graded, rejected, partial: partial || graded.partial };
  },
});

const detections = defineJob({
  options: z.strictObject({
    pairs,
    rejected: rejectedList,
    limit: z.int().min(1),
    selected,
  }),
  async run(base, options): Promise<DetectionList> {
    checkWidths(base, options.pairs);
    const list = await listDetections(
      withOpenBitsOf(withSelected(base, options.selected), options.pairs),
      options.pairs,
      options.rejected,
      options.limit,
    );
    const { circuit } = base;
    const named = list.detections.map((fault) =>
      'path' in fault
        ? {
            ...fault,
            ...cellsOf(circuit, { ...parseRoute(circuit, fault.path), endpoint: fault.endpointIndex }),
          }
        : fault,
    );
    return { ...list, detections: named };
  },
});

const exportPatterns = defineJob({
  options: z.strictObject({
    pairs,
    format: z.enum(PATTERN_FORMATS),
    /** From launch to capture, in ns; null picks one to suit the netlist. The model's testbench ignores it. */
    period: z.number().min(PERIOD_RANGE[0]).max(PERIOD_RANGE[1]).nullable().default(null),
    selected,
    target,
  }),
  run(base, { pairs: given, format, period, selected: names, target: netlist }): { text: string } {
    checkWidths(base, given);
    const chosen = withSelected(withTarget(base, netlist), names);
    const context = { ...chosen, ...withOpenBitsOf(chosen, given) };
    const { circuit, setup } = context;
    if (format === 'json') return { text: `${JSON.stringify({ patterns: given }, null, 2)}\n` };
    if (format === 'csv') {
      const launchCell = (text = ''): string[] => (isMixed(setup) ? [text] : []);
      const rows = given.map(({ v1, v2, launch }) => [
        v1.inputs,
        v1.state,
        v2.inputs,
        v2.state,
        ...launchCell(launch),
      ]);
      return { text: formatCsv([[...PATTERN_COLUMNS, ...launchCell('launch')], ...rows]) };
    }
    for (const { pattern, reason } of unlaunchablePairs(context, given)) {
      throw new InputError(`pattern ${pattern} cannot be applied: ${reason}`);
    }
    const launched = withLaunches(context, given);
    if (netlist === 'design') return { text: writeForDesign(context, launched.pairs, format, period) };
    const module = moduleOf(context);
    const tests = scanTestsOf(circuit, launched.context.setup, module.design, launched.pairs);
    const text =
      format === 'stil'
        ? writeStil(module, tests, period ?? unitDelayPeriod(circuit))
        : writeScanTestbench(module, tests);
    return { text };
  },
});

const insert = defineJob({
  options: z.strictObject({ selected }),
  run(base, options): InsertedScan {
    const module = moduleOf(withSelected(base, options.selected));
    return {
      module: module.name,
      chainLengths: module.design.chains.map(({ length }) => length),
      swap: swapList(module),
      changes: changesIn(module),
      verilog: writeScanNetlist(module),
    };
  },
});

const cycles = z.array(bits).readonly();
const responses = z.array(z.string().regex(/^[01X]*$/)).readonly();
const fragment = z.object({
  inputs: cycles,
  states: responses,
  outputs: responses,
  launch: z.int(),
  tests: z.array(z.int()).readonly(),
});

const exportSequences = defineJob({
  options: z.strictObject({
    programme: z.object({ reset: bits, fragments: z.array(fragment).readonly(), cycles: z.int() }),
    format: z.enum(['testbench', 'vcd']),
  }),
  run({ circuit }, { programme, format }): { text: string } {
    return { text: (format === 'vcd' ? writeVcd : writeSequenceTestbench)(circuit, programme) };
  },
});

export const testFlowJobs = {
  patterns,
  listedPaths,
  readPatterns,
  pairValues,
  grade,
  detections,
  exportPatterns,
  insert,
  exportSequences,
};
