import { z } from 'zod';
import { findPairs } from '../analysis/pairs/pairs';
import { DEFAULT_MAX_CUBES } from '../analysis/pairs/result';
import { compareEncodings } from '../analysis/sequences/compare-encodings';
import { criticalScopeOf } from '../analysis/sequences/critical-scope';
import { DEFAULT_MAX_LENGTH, type EncodingComparison } from '../analysis/sequences/result';
import { findSequences, limitAfter } from '../analysis/sequences/sequences';
import { traceSequence } from '../analysis/sequences/trace';
import { hasClockInData } from '../analysis/sequences/unknowns';
import type { Circuit } from '../circuit/circuit';
import { InputError, listNames } from '../circuit/errors';
import { netsOf, parseRoute, type Route } from '../circuit/path';
import { endpointsByNet, membersOf } from '../circuit/structure';
import { TESTER_LIMITS_NOTE } from '../exports/scan-free-words';
import { detectFormat } from '../formats/detect';
import { stateCodes } from '../formats/kiss2/encodings';
import { readStateTable, type StateTable } from '../formats/kiss2/state-table';
import { stateDiagram } from '../reachability/state-diagram';
import { resetStateOf } from '../scan/reset-state';
import { flipFlopNames, nonScanMask, withoutUnknowns } from '../scan/setup';
import { refuseUnknowns } from '../scan/two-valued';
import { withSetup } from '../runtime/context';
import { defineJob, type JobContext } from './job';

const path = z.array(z.string()).min(1);
/** A run from reset changes the inputs and reads the outputs in every cycle. */
const IDEAL_TESTER = { inputs: 'free', outputs: 'observe' } as const;

const lengthOptions = z.strictObject({ maxLength: z.int().min(1).default(DEFAULT_MAX_LENGTH) });

/** A route, and the endpoints on its last net. */
function parseWholeRoute(
  circuit: Circuit,
  names: readonly string[],
): Route & { readonly endpoints: Int32Array } {
  const route = parseRoute(circuit, names);
  const last = netsOf(circuit, route)[route.pins.length];
  const endpoints = membersOf(endpointsByNet(circuit), last);
  if (endpoints.length > 0) return { ...route, endpoints };
  throw new InputError(
    `a path ends at an output or a flip-flop's D pin, and ${circuit.names[last]} is on neither`,
  );
}

function stateTableOf({ design }: JobContext): StateTable | null {
  const file = design.files.netlists.at(0);
  const detected = file && detectFormat(file);
  return detected?.format === 'kiss2' ? readStateTable(detected.text, detected.name) : null;
}

function warnOfTesterLimits({ settings, warn }: JobContext): void {
  if (settings.inputs === 'hold' || settings.outputs === 'mask') warn(TESTER_LIMITS_NOTE);
}

/** A run from reset uses no chains, so non-scan flip-flops are known too. Black boxes that output X are refused. */
function fromReset(context: JobContext): JobContext {
  const { circuit, setup } = context;
  const boxNets = (circuit.blackBoxes?.inputs ?? []).filter((net) => setup.unknown[net] === 1);
  refuseUnknowns(circuit, setup, 'A run from reset', boxNets);
  const enables = (circuit.gatedScanEnables ?? []).map(({ net }) => circuit.names[net]);
  if (enables.length > 0)
    context.warn(
      `Logic drives the scan-enable ${listNames(enables)}. Only sequences that keep it inactive count.`,
    );
  if (hasClockInData(circuit))
    context.warn(
      'A clock in the data logic is X. Where a test would rely on its value, the path is undecided.',
    );
  if (nonScanMask(setup).includes(1))
    context.warn('A run from reset uses no chains, so the non-scan flip-flops are as known as the others.');
  return { ...context, setup: withoutUnknowns(setup) };
}

export const scanFreeJobs = {
  pairs: defineJob({
    model: 'path',
    options: z.strictObject({ path, maxCubes: z.int().min(1).default(DEFAULT_MAX_CUBES) }),
    usesScan: false,
    run: (context, options) =>
      findPairs(context, parseWholeRoute(context.circuit, options.path), options.maxCubes),
  }),

  sequences: defineJob({
    model: 'path',
    otherModels: ['critical'],
    options: lengthOptions.extend({ effort: z.int().min(1).default(1) }),
    usesScan: false,
    async run(context, { maxLength, effort }) {
      const { circuit, settings, warn } = context;
      warnOfTesterLimits(context);
      context.setup.resetWarnings.forEach(warn);
      const encoding = stateTableOf(context) && context.design.files.encoding;
      const run = fromReset(context);
      const { scope = run.scope, critical = null } =
        settings.model === 'critical' ? await criticalScopeOf(withSetup(context, IDEAL_TESTER)) : {};
      const result = await findSequences({ ...run, scope }, { maxLength, effort });
      const { assumed, cycles } = resetStateOf(circuit, settings);
      return {
        encoding,
        ...result,
        ...(critical?.partial && { limit: result.limit ?? limitAfter(context), partial: true }),
        critical,
        resetState: { assumed: flipFlopNames(circuit, assumed), cycles },
      };
    },
  }),

  encodings: defineJob({
    model: 'path',
    options: lengthOptions,
    usesScan: false,
    async run(context, { maxLength }): Promise<EncodingComparison> {
      const table = stateTableOf(context);
      if (!table) return { encodings: [], partial: false };
      warnOfTesterLimits(context);
      if (
        context.settings.reset !== null ||
        context.settings.resetPorts.length > 0 ||
        context.design.pathsFile
      ) {
        context.warn(
          'Reset bits and a list of paths fit one encoding only, so the comparison leaves them out.',
        );
      }
      return compareEncodings(fromReset(context), table, { maxLength, longest: context.settings.longest });
    },
  }),

  sequenceTrace: defineJob({
    model: 'path',
    options: z.strictObject({
      path,
      endpointIndex: z.int().min(0),
      inputs: z.array(z.string().regex(/^[01]*$/)),
      launch: z.int().min(1),
    }),
    usesScan: false,
    run(context, { path: names, endpointIndex, inputs, launch }) {
      const { endpoints, ...route } = parseWholeRoute(context.circuit, names);
      if (
        !endpoints.includes(endpointIndex) ||
        inputs.some(({ length }) => length !== context.circuit.inputCount)
      ) {
        throw new InputError(`this test does not fit ${context.circuit.name}`);
      }
      return traceSequence(fromReset(context), { ...route, endpoint: endpointIndex }, inputs, launch);
    },
  }),

  stateDiagram: defineJob({
    model: 'path',
    options: z.strictObject({}),
    usesScan: false,
    run(context) {
      const table = stateTableOf(context);
      const codes = table ? stateCodes(table, context.design.files.encoding) : [];
      return stateDiagram(
        fromReset(context),
        new Map(table?.states.map(({ name }, state) => [codes[state], name])),
      );
    },
  }),
};
