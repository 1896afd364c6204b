/** A STIL file's patterns as test pairs. */
import { listNames } from '../../../circuit/errors';
import { range } from '../../../engines/arrays';
import type { TestPair, TestVector } from '../../../faults/test-pair';
import type { AnalysisContext } from '../../../runtime/context';
import type { ScanSetup } from '../../../scan/setup';
import { playPatterns, type PlayedPattern } from '../../../side-files/stil/player';
import type { StilFile } from '../../../side-files/stil/syntax';
import type { Filler } from '../fill';
import { responderOf } from '../responses';
import type { ExpectedValues, RejectedPair } from '../result';
import { clockingFault, hasPulse, scanEnablesOf, shiftsAt } from './clocking';
import { replayPatterns, type Replay } from './replay';
import { wiringOf, type FileNames, type StilWiring } from './wiring';

export interface StilPattern {
  /** All X if the pattern is not a valid pair. */
  readonly pair: TestPair;
  /** Null where no scan-enable tells, or where every flip-flop is enhanced and either launch does the same. */
  readonly launchesByShift: boolean | null;
  /** Why the pattern is not a valid pair, or null. */
  readonly refusal: string | null;
  readonly label: string | null;
  readonly replay: Replay | null;
}

export interface StilPatterns {
  readonly wiring: StilWiring;
  /** Without the leading chain tests, so that the patterns keep the numbers that the file gives them. */
  readonly patterns: readonly StilPattern[];
  readonly expected: ExpectedValues;
}

const MAX_MISMATCHES = 100;

/** Fills the X bits. Under `--inputs hold`, an input takes the value that the pattern gives it at another moment. */
function filled(wiring: StilWiring, pattern: PlayedPattern, fill: Filler, setup: ScanSetup): PlayedPattern {
  const moments = pattern.moments.map((moment) => Array.from(moment));
  const inputs = new Set(wiring.inputs.filter((_, input) => setup.unknown[input] === 0));
  for (const signal of new Set([...inputs, ...wiring.scanIns].filter((one) => one >= 0))) {
    const given = moments.find((moment) => /[01]/.test(moment[signal]))?.[signal];
    const held = setup.inputs === 'hold' && inputs.has(signal) ? (given ?? fill('X')) : null;
    for (const moment of moments) if (moment[signal] === 'X') moment[signal] = held ?? fill('X');
  }
  const load = pattern.load.map((bits) => bits && fill(bits));
  return { ...pattern, load, moments: moments.map((moment) => moment.join('')) };
}

/** The moments of v1 and v2. Logic with no flip-flop needs no clock. */
function vectorMoments({ circuit }: StilWiring, { moments }: PlayedPattern): number[] {
  const pulses = range(moments.length).filter((at) => hasPulse(moments[at]));
  return pulses.length === 0 && circuit.flipFlops.length === 0 ? range(moments.length).slice(-2) : pulses;
}

function pairingFault(wiring: StilWiring, pattern: PlayedPattern): string | null {
  const edges = vectorMoments(wiring, pattern);
  if (edges.length === 0) return 'it has no clock pulse';
  if (edges.length === 1) return 'it has one clock pulse after its load, so no flip-flop launches at speed';
  if (edges.length > 2) return `it has ${edges.length} clock pulses after its load, and a pair has two`;
  const enables = scanEnablesOf(wiring, pattern);
  if (!shiftsAt(enables, pattern, pattern.moments[edges[1]])) return null;
  return `${listNames(enables.map((signal) => wiring.signals.names[signal]))} is still active at the capture`;
}

function expectedValuesOf(replays: readonly (Replay | null)[], chainTests: number): ExpectedValues {
  const total = (count: (replay: Replay) => number): number =>
    replays.reduce((sum, replay) => sum + (replay ? count(replay) : 0), 0);
  const mismatches = replays.flatMap((replay, place) =>
    (replay?.mismatches ?? []).map((mismatch) => ({
      pattern: Math.max(place + 1 - chainTests, 0),
      ...mismatch,
    })),
  );
  return {
    agreed: total(({ agreed }) => agreed),
    unknown: total(({ unknown }) => unknown),
    wrong: mismatches.length,
    mismatches: mismatches.slice(0, MAX_MISMATCHES),
  };
}

export function readStilPatterns(
  { circuit, setup, limits }: AnalysisContext,
  file: StilFile,
  written: FileNames | null,
  fill: Filler | null,
): StilPatterns {
  const wiring = wiringOf(file, circuit, written);
  const played = playPatterns(file, wiring.signals, wiring.chains)
    .filter(({ load, moments }) => load.length + moments.length > 0)
    .map((pattern) => (fill ? filled(wiring, pattern, fill, setup) : pattern));
  const faults = played.map((pattern) => clockingFault(wiring, pattern));
  const sound = played.filter((_, place) => faults[place] === null);
  const done = replayPatterns(wiring, sound, responderOf(circuit, setup, limits.pollCancellation)).reverse();
  const replays = faults.map((fault) => (fault === null ? (done.pop() ?? null) : null));
  const blank: TestVector = {
    inputs: 'X'.repeat(circuit.inputCount),
    state: 'X'.repeat(circuit.flipFlops.length),
  };
  const hasPlainStage = wiring.chains.some(
    ({ stages }) => 2 * stages.filter(({ isExtra }) => isExtra).length < stages.length,
  );
  const patterns = played.map((pattern, place): StilPattern => {
    const [replay, refusal] = [replays[place], faults[place] ?? pairingFault(wiring, pattern)];
    const { label, moments } = pattern;
    if (refusal !== null || !replay)
      return { pair: { v1: blank, v2: blank }, launchesByShift: null, refusal, label, replay };
    const [launch, capture] = vectorMoments(wiring, pattern);
    const enables = scanEnablesOf(wiring, pattern);
    return {
      pair: { v1: replay.vectors[launch], v2: replay.vectors[capture] },
      launchesByShift:
        enables.length > 0 && hasPlainStage ? shiftsAt(enables, pattern, moments[launch]) : null,
      refusal,
      label,
      replay,
    };
  });
  const firstTest = played.findIndex((pattern) => vectorMoments(wiring, pattern).length > 0);
  const chainTests = firstTest < 0 ? played.length : firstTest;
  return { wiring, patterns: patterns.slice(chainTests), expected: expectedValuesOf(replays, chainTests) };
}

/** A file's own name for a pattern is added where it is not the pattern's number. */
export function refusalsOf(patterns: readonly StilPattern[]): RejectedPair[] {
  return patterns.flatMap(({ refusal, label }, place) => {
    if (refusal === null) return [];
    const isNumbered = label === null || label === `pattern ${place + 1}`;
    return { pattern: place + 1, reason: isNumbered ? refusal : `${refusal} (the file calls it "${label}")` };
  });
}
