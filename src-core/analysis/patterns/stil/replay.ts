/** Simulates a STIL file's patterns cycle by cycle, and compares what the file expects. */
import { flipped, type TestVector } from '../../../faults/test-pair';
import type { Moment, PlayedPattern } from '../../../side-files/stil/player';
import type { Responder, Response } from '../responses';
import { hasPulse, lastPulse, scanEnablesOf, shiftsAt } from './clocking';
import type { StilWiring } from './wiring';

/** An expected value that the simulation contradicts. */
export interface Mismatch {
  /** An output, or a flip-flop in the unload. */
  readonly name: string;
  readonly expected: number;
}

export interface Replay {
  /** The inputs and the state at each moment. */
  readonly vectors: TestVector[];
  agreed: number;
  /** Expected values that are X in the simulation. */
  unknown: number;
  readonly mismatches: Mismatch[];
  /** The outputs that it compares at the capture. */
  strobes: number;
  /** Known at the capture, and not compared by the file. */
  maskedOutputs: number;
  maskedCells: number;
}

/** The simulation of one pattern. In `cells`, the extra stages' values follow those of the flip-flops. */
class Run {
  readonly replay: Replay = {
    vectors: [],
    agreed: 0,
    unknown: 0,
    mismatches: [],
    strobes: 0,
    maskedOutputs: 0,
    maskedCells: 0,
  };
  private readonly count: number;
  private readonly enables: readonly number[];
  private cells: string[];
  private strobed = new Set<number>();

  constructor(
    private readonly wiring: StilWiring,
    readonly pattern: PlayedPattern,
  ) {
    this.count = wiring.circuit.flipFlops.length;
    this.enables = scanEnablesOf(wiring, pattern);
    this.cells = new Array<string>(2 * this.count).fill('X');
    wiring.chains.forEach(({ stages }, chain) => {
      const bits = pattern.load[chain] ?? '';
      let inverts = false;
      stages.forEach((stage, place) => {
        inverts = inverts !== stage.inverted;
        this.cells[this.cellOf(stage)] = flipped(bits.at(-1 - place) ?? 'X', inverts);
      });
    });
  }

  /** Whether the logic must be simulated for it. */
  needsResponse(moment: Moment): boolean {
    return !shiftsAt(this.enables, this.pattern, moment) && /[PLH]/.test(moment);
  }

  enter(moment: Moment): TestVector {
    const inputs = this.wiring.inputs.map((signal) => this.levelOf(moment, signal)).join('');
    const vector = { inputs, state: this.cells.slice(0, this.count).join('') };
    this.replay.vectors.push(vector);
    return vector;
  }

  leave(at: number, response: Response | undefined): void {
    const { moments } = this.pattern;
    const moment = moments[at];
    if (response) this.strobe(moment, response);
    if (!hasPulse(moment)) return;
    if (!response) this.shift(moment);
    else this.capture(response, at < lastPulse(moments));
  }

  unload(): void {
    const { chains, circuit } = this.wiring;
    chains.forEach(({ stages, invertsAtScanOut }, chain) => {
      const expected = this.pattern.unload[chain] ?? '';
      let inverts = invertsAtScanOut;
      [...stages].reverse().forEach((stage, place) => {
        const value = flipped(this.cells[this.cellOf(stage)], inverts);
        if (!this.compare(circuit.flipFlops[stage.flipFlop].name, expected[place], value) && value !== 'X')
          this.replay.maskedCells++;
        inverts = inverts !== stage.inverted;
      });
    });
  }

  private cellOf({ flipFlop, isExtra }: { flipFlop: number; isExtra: boolean }): number {
    return isExtra ? this.count + flipFlop : flipFlop;
  }

  private levelOf(moment: Moment, signal: number): string {
    return moment[signal] === '0' || moment[signal] === '1' ? moment[signal] : 'X';
  }

  private strobe(moment: Moment, { outputs }: Response): void {
    this.wiring.outputs.forEach((signal, output) => {
      if (this.compare(this.wiring.circuit.outputs[output].name, moment[signal], outputs[output]))
        this.strobed.add(output);
    });
  }

  /** False where nothing is expected. */
  private compare(name: string, expectation: string | undefined, value: string): boolean {
    if (expectation !== 'L' && expectation !== 'H') return false;
    const expected = Number(expectation === 'H');
    if (value === 'X') this.replay.unknown++;
    else if (value === String(expected)) this.replay.agreed++;
    else this.replay.mismatches.push({ name, expected });
    return true;
  }

  private shift(moment: Moment): void {
    const { chains, scanIns } = this.wiring;
    const next = new Array<string>(this.cells.length).fill('X');
    chains.forEach(({ stages }, chain) => {
      let ahead = this.levelOf(moment, scanIns[chain]);
      for (const stage of stages) {
        next[this.cellOf(stage)] = flipped(ahead, stage.inverted);
        ahead = this.cells[this.cellOf(stage)];
      }
    });
    [this.cells, this.strobed] = [next, new Set()];
  }

  /** At the launch, an enhanced flip-flop takes its extra stage's bit. One outside the chains stays X. */
  private capture({ outputs, next }: Response, isLaunch: boolean): void {
    const { cells, strobed } = this;
    this.cells = cells.map(() => 'X');
    for (const { stages } of this.wiring.chains) {
      stages.forEach(({ flipFlop, isExtra }, place) => {
        const isEnhanced = place > 0 && stages[place - 1].isExtra;
        if (!isExtra)
          this.cells[flipFlop] = isLaunch && isEnhanced ? cells[this.count + flipFlop] : next[flipFlop];
      });
    }
    const isMasked = (output: number): boolean => outputs[output] !== 'X' && !strobed.has(output);
    this.replay.maskedOutputs = this.wiring.portOutputs.filter(isMasked).length;
    this.replay.strobes = strobed.size;
    this.strobed = new Set();
  }
}

/** The number of patterns simulated together, which bounds the memory. */
const PATTERNS_AT_ONCE = 256;

export function replayPatterns(
  wiring: StilWiring,
  patterns: readonly PlayedPattern[],
  respond: Responder,
): Replay[] {
  const replays: Replay[] = [];
  for (let from = 0; from < patterns.length; from += PATTERNS_AT_ONCE) {
    const runs = patterns.slice(from, from + PATTERNS_AT_ONCE).map((pattern) => new Run(wiring, pattern));
    for (let at = 0; runs.some(({ pattern }) => at < pattern.moments.length); at++) {
      const going = runs.filter(({ pattern }) => at < pattern.moments.length);
      const vectors = going.map((run) => run.enter(run.pattern.moments[at]));
      const needs = going.map((run) => run.needsResponse(run.pattern.moments[at]));
      const responses = respond(vectors.filter((_, place) => needs[place])).reverse();
      going.forEach((run, place) => run.leave(at, needs[place] ? responses.pop() : undefined));
    }
    for (const run of runs) run.unload();
    replays.push(...runs.map(({ replay }) => replay));
  }
  return replays;
}
