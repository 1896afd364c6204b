/** The user's own patterns, from JSON, CSV or STIL. */
import { z } from 'zod';
import { vetPairs } from '../analysis/patterns/applicability';
import { fillerOf, FILLS, type Filler } from '../analysis/patterns/fill';
import { generatePatterns } from '../analysis/patterns/generate';
import { withLaunches, withLoadedUnknowns } from '../analysis/patterns/pair-launches';
import type { ExpectedValues, PatternSet, RejectedPair } from '../analysis/patterns/result';
import { allowsLaunch, IMPLIABLE, impliedBy, type Implied } from '../analysis/patterns/stil/implied';
import { readStilPatterns, refusalsOf, type StilPatterns } from '../analysis/patterns/stil/read-stil';
import type { FileNames } from '../analysis/patterns/stil/wiring';
import { range } from '../engines/arrays';
import { counted } from '../exports/figures';
import { fitted } from '../exports/hdl-names';
import { maskedSentence } from '../exports/pattern-words';
import { writtenNames } from '../exports/verilog-logic';
import type { TestPair, TestVector } from '../faults/test-pair';
import { decodeText } from '../formats/text';
import { hasUnknowns } from '../scan/feeds';
import { isMixed, partsOf, rulesOf } from '../scan/launches';
import type { Settings } from '../scan/settings';
import { flipFlopNames, resolveSetup, type ScanSetup } from '../scan/setup';
import { readPatternFile } from '../side-files/pattern-file';
import {
  activeBlocks,
  isStil,
  parseStil,
  statementsOf,
  valueOf,
  type StilFile,
} from '../side-files/stil/syntax';
import type { JobContext } from './job';

export const patternFileSchema = z.strictObject({
  file: z.string().min(1),
  /** Not read by the job: a new value bypasses the cached result when the file is read again. */
  revision: z.number().default(0),
  /** How to fill a STIL file's don't-care bits. Null leaves them X. */
  fill: z.enum(FILLS).nullable().default(null),
  /** The settings that a STIL file may override. */
  adopts: z.array(z.enum(IMPLIABLE)).readonly().default([]),
});

export interface GivenPatterns {
  readonly pairs: TestPair[];
  /** The patterns that the set-up cannot launch, whatever their bits. */
  readonly rejected: RejectedPair[];
  /** If true, an X in a driven bit is simulated as unknown rather than rejected. */
  readonly openBits: boolean;
  /** Only STIL has the rest. */
  readonly expected?: ExpectedValues;
  /** Responses that the simulation knows, and the file does not compare. */
  readonly masked?: number;
  readonly implied?: Implied;
  /** What `adopts` took of `implied`. The pairs are to be graded with these changes. */
  readonly adopted?: Partial<Settings>;
}

/** Our own files rename what is unfit for Verilog or STIL. Only the simulation model's has the procedure `settle`. */
function namesIn({ circuit }: JobContext, file: StilFile): FileNames | null {
  const header = statementsOf(file.statements, 'Header').flatMap(({ body }) => body);
  const procedures = activeBlocks(file, 'Procedures').flatMap(({ body }) => body);
  if (valueOf(header, 'Source') !== 'Flopwise') return null;
  if (statementsOf(procedures, '"settle"').length > 0) return writtenNames(circuit);
  return {
    inputs: circuit.names.slice(0, circuit.inputCount).map(fitted),
    outputs: circuit.outputs.map(({ name }) => fitted(name)),
    flipFlops: circuit.flipFlops.map(({ name }) => fitted(name)),
  };
}

function adoptedSetup({ circuit, settings, setup }: JobContext, adopted: Partial<Settings> = {}): ScanSetup {
  const enhance = flipFlopNames(
    circuit,
    range(setup.enhanced.length).filter((one) => setup.enhanced[one] === 1),
  );
  return resolveSetup(circuit, { ...settings, enhance, ...adopted });
}

function withUnknowns({ inputs, state }: TestVector, { unknown }: ScanSetup): TestVector {
  if (!unknown.includes(1)) return { inputs, state };
  const bits = (inputs + state).replace(/./g, (bit, source: number) => (unknown[source] === 1 ? 'X' : bit));
  return { inputs: bits.slice(0, inputs.length), state: bits.slice(inputs.length) };
}

/** Under a mixed launch, a STIL pattern's scan-enable says which part it uses. */
function launchNamed(setup: ScanSetup, launchesByShift: boolean | null): Pick<TestPair, 'launch'> {
  const part = partsOf(setup).find((one) => rulesOf(one).launchesByShift === launchesByShift);
  return part && isMixed(setup) ? { launch: part.launch } : {};
}

function warnOfMismatches({ warn }: JobContext, expected: ExpectedValues): void {
  for (const { pattern, name, expected: value } of expected.mismatches.slice(0, 1)) {
    warn(
      `${counted(expected.wrong, 'expected value contradicts', 'expected values contradict')} the simulation, first ` +
        `${name} = ${value} in ${pattern > 0 ? `pattern ${pattern}` : 'the chain test'}. ` +
        'The file may be for another netlist or test mode.',
    );
  }
}

function maskedResponses(setup: ScanSetup, { patterns }: StilPatterns): number {
  return patterns
    .flatMap(({ refusal, replay }) => (refusal === null && replay ? replay : []))
    .reduce((sum, one) => sum + one.maskedCells + (setup.outputs === 'mask' ? 0 : one.maskedOutputs), 0);
}

function readStil(
  context: JobContext,
  file: StilFile,
  fill: Filler | null,
  adopts: z.output<typeof patternFileSchema>['adopts'],
): GivenPatterns {
  const stil = readStilPatterns(context, file, namesIn(context, file), fill);
  const implied = impliedBy(context, stil);
  const adopted = adopts.reduce<Partial<Settings>>((all, key) => ({ ...all, ...implied[key] }), {});
  const setup = adoptedSetup(context, adopted);
  warnOfMismatches(context, stil.expected);
  const masked = maskedResponses(setup, stil);
  if (masked > 0) context.warn(maskedSentence(masked));
  const patterns = stil.patterns.map((pattern) =>
    allowsLaunch(setup, pattern.launchesByShift)
      ? pattern
      : { ...pattern, refusal: `it launches on ${pattern.launchesByShift ? 'shift' : 'capture'}` },
  );
  return {
    pairs: patterns.map(({ pair, launchesByShift }) => ({
      v1: withUnknowns(pair.v1, setup),
      v2: withUnknowns(pair.v2, setup),
      ...launchNamed(setup, launchesByShift),
    })),
    rejected: refusalsOf(patterns),
    openBits: true,
    expected: stil.expected,
    masked,
    implied,
    adopted,
  };
}

export function readGivenPatterns(
  context: JobContext,
  { file: path, fill, adopts }: z.output<typeof patternFileSchema>,
): GivenPatterns {
  const { circuit, setup, seed } = context;
  const file = context.readFile(path);
  const text = decodeText(file);
  if (isStil(text))
    return readStil(context, parseStil({ name: file.name, text }), fill && fillerOf(fill, seed), adopts);
  if (fill !== null) context.warn(`${file.name} is not STIL, so it has no open bits to fill.`);
  return {
    pairs: readPatternFile(file, circuit, hasUnknowns(circuit, setup)),
    rejected: [],
    openBits: false,
  };
}

/** Top-up ATPG for the faults that the user's patterns miss. Those are simulated with their own file's launch. */
export async function topUp(
  context: JobContext,
  file: Omit<z.output<typeof patternFileSchema>, 'adopts'>,
): Promise<PatternSet> {
  const given = readGivenPatterns(context, { ...file, adopts: ['launch', 'enhance', 'chains'] });
  const vetted = vetPairs({ ...context, setup: adoptedSetup(context, given.adopted) }, given);
  const { rejected, partial } = vetted;
  for (const { pattern, reason } of rejected.slice(0, 1)) {
    context.warn(
      `${counted(rejected.length, 'given pattern counts', 'given patterns count')} for nothing, ` +
        `first pattern ${pattern}: ${reason}.`,
    );
  }
  const skipped = new Set(rejected.map(({ pattern }) => pattern - 1));
  const accepted = given.pairs.filter((_, index) => !skipped.has(index));
  // They are simulated with both vectors as given, so a bit that the launch leaves X must be X there.
  const pairs = isMixed(vetted.context.setup)
    ? withLaunches(vetted.context, accepted).pairs
    : withLoadedUnknowns(vetted.context, accepted);
  const both = await generatePatterns(
    context,
    undefined,
    pairs.map((pair) => ({ launch: vetted.context.setup.launch, ...pair })),
  );
  const own = both.patterns.slice(0, pairs.length);
  const detected = own.reduce((total, { firstDetects }) => total + BigInt(firstDetects), 0n);
  return {
    ...both,
    patterns: both.patterns.slice(pairs.length),
    partial: both.partial || partial,
    topUp: { patterns: given.pairs.length, rejected: rejected.length, detected: String(detected) },
  };
}
