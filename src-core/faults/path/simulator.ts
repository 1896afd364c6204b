/**
 * Bit-parallel path-delay fault simulation. One pass over the logic tells, for each pin, which pairs carry a
 * transition through it and on to an endpoint. A fault is detected by the pairs that all its pins share.
 */
import { endpointCount, endpointName, endpointNet, sourceCount } from '../../circuit/circuit';
import { routeNames, type Fault } from '../../circuit/path';
import { endpointsByNet, fanoutPins, gateOfPin, membersOf } from '../../circuit/structure';
import { range } from '../../engines/arrays';
import { untilLimit, type Poll } from '../../engines/interrupt';
import type { AnalysisContext } from '../../runtime/context';
import { PairLogic } from '../../scan/pair-logic';
import { observedEndpoints } from '../../scan/setup';
import { sideCondition } from '../../scan/side-conditions';
import type { DetectionCounts, Detections, FaultSimulation } from '../model';
import { narrowed, pairsIn, rowOf, WORD_BITS, type MaskTable, type PairMask } from '../pair-masks';
import { PairSimulator, wordsFor } from '../pair-simulator';
import type { TestPair } from '../test-pair';
import type { PathDetection } from './result';
import { SIMULATION_STEPS_PER_POLL } from './tuning';

/**
 * Path prefixes that reach one net under exactly the same pairs. Their continuations are detected alike, so they are
 * counted together.
 */
interface Bundle {
  readonly mask: PairMask;
  prefixes: bigint;
}

export class PathSimulator implements FaultSimulation<PathDetection> {
  /** Row 2 × source + 1 holds the pairs under which it rises, and the row before those under which it falls. */
  private readonly launches: MaskTable;
  private readonly sensitisations: MaskTable;
  private readonly isObserved: Uint8Array;
  private steps = 0;

  /** The launch must be able to apply every pair but those in `skipped`, which detect nothing. */
  constructor(
    private readonly context: Pick<AnalysisContext, 'circuit' | 'setup' | 'scope'>,
    private readonly pairs: readonly TestPair[],
    private readonly poll: Poll,
    skipped: readonly number[] = [],
  ) {
    const { circuit, setup } = context;
    const words = wordsFor(pairs);
    this.launches = { words, bits: new Int32Array(2 * sourceCount(circuit) * words) };
    this.sensitisations = { words, bits: new Int32Array(circuit.fanins.length * words) };
    this.isObserved = observedEndpoints(circuit, setup);
    const counting = new Int32Array(words).fill(-1);
    for (const pair of skipped) counting[Math.floor(pair / WORD_BITS)] &= ~(1 << pair);
    this.sensitise(counting);
  }

  /** The pairs that detect this fault. */
  detectorsOf({ start, rising, pins, endpoint }: Fault): PairMask {
    if (this.isObserved[endpoint] === 0) return [];
    let mask = rowOf(this.launches, 2 * start + Number(rising));
    for (const pin of pins) mask = narrowed(mask, this.sensitisations, pin);
    return mask;
  }

  /** Counts the faults in scope that are detected. No path is listed, so there may be any number of them. */
  count(poll: Poll): Promise<DetectionCounts> {
    const detects = new Array<bigint>(this.pairs.length).fill(0n);
    const firstDetects = [...detects];
    let detected = 0n;
    const credit = (mask: PairMask, faults: bigint): void => {
      const detectors = pairsIn(mask);
      for (const pair of detectors) detects[pair] += faults;
      firstDetects[detectors[0]] += faults;
      detected += faults;
    };
    const limit = untilLimit(() => {
      if (this.context.scope === null) this.sweepBundles(credit, poll);
      else for (const { mask } of this.detections()) credit(mask, 1n);
    });
    return Promise.resolve({ detected, detects, firstDetects, partial: limit !== null });
  }

  list(limit: number): Promise<Detections<PathDetection>> {
    const { circuit } = this.context;
    const detections: PathDetection[] = [];
    let more = false;
    for (const { fault, mask } of this.detections()) {
      more = detections.length === limit;
      if (more) break;
      const detectors = pairsIn(mask);
      detections.push({
        path: routeNames(circuit, fault),
        endpoint: endpointName(circuit, fault.endpoint),
        endpointIndex: fault.endpoint,
        start: fault.rising ? 'rise' : 'fall',
        pattern: detectors[0] + 1,
        times: detectors.length,
      });
    }
    detections.sort((a, b) => a.pattern - b.pattern || b.path.length - a.path.length);
    return Promise.resolve({ detections, more });
  }

  /** The faults in scope that are detected, one at a time. */
  private *detections(): Generator<{ fault: Fault; mask: PairMask }, void> {
    const { circuit, scope } = this.context;
    if (scope === null) {
      for (let row = 0; row < 2 * sourceCount(circuit); row++) yield* this.detectionsFrom(row);
      return;
    }
    for (const path of scope) {
      this.step(this.poll);
      for (const rising of [true, false]) {
        const fault = { ...path, rising };
        const mask = this.detectorsOf(fault);
        if (mask.length > 0) yield { fault, mask };
      }
    }
  }

  private *detectionsFrom(row: number): Generator<{ fault: Fault; mask: PairMask }, void> {
    const { circuit } = this.context;
    const gates = gateOfPin(circuit);
    const [start, rising] = [row >> 1, (row & 1) === 1];
    const pins: number[] = [];
    const stack = [{ pin: -1, depth: 0, mask: rowOf(this.launches, row) }];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { pin, depth, mask } = next;
      if (mask.length === 0) continue;
      this.step(this.poll);
      pins.length = depth;
      if (pin >= 0) pins[depth - 1] = pin;
      const net = pin < 0 ? start : gates[pin];
      for (const endpoint of membersOf(endpointsByNet(circuit), net)) {
        if (this.isObserved[endpoint] === 1)
          yield { fault: { start, rising, pins: [...pins], endpoint }, mask };
      }
      for (const onward of membersOf(fanoutPins(circuit), net).slice().reverse()) {
        stack.push({ pin: onward, depth: depth + 1, mask: narrowed(mask, this.sensitisations, onward) });
      }
    }
  }

  private sweepBundles(credit: (mask: PairMask, faults: bigint) => void, poll: Poll): void {
    const { circuit } = this.context;
    const gates = gateOfPin(circuit);
    const waiting = new Array<Map<string, Bundle> | undefined>(circuit.kinds.length).fill(undefined);
    const arrive = (net: number, mask: PairMask, prefixes: bigint): void => {
      if (mask.length === 0) return;
      const bundles = (waiting[net] ??= new Map<string, Bundle>());
      const key = mask.join();
      const same = bundles.get(key);
      if (same) same.prefixes += prefixes;
      else bundles.set(key, { mask, prefixes });
    };
    for (let row = 0; row < 2 * sourceCount(circuit); row++) arrive(row >> 1, rowOf(this.launches, row), 1n);
    waiting.forEach((bundles, net) => {
      if (!bundles) return;
      const ends = membersOf(endpointsByNet(circuit), net).filter((end) => this.isObserved[end] === 1).length;
      const onward = membersOf(fanoutPins(circuit), net);
      for (const { mask, prefixes } of bundles.values()) {
        this.step(poll);
        if (ends > 0) credit(mask, prefixes * BigInt(ends));
        for (const pin of onward) arrive(gates[pin], narrowed(mask, this.sensitisations, pin), prefixes);
      }
      waiting[net] = undefined;
    });
  }

  private sensitise(counting: Int32Array): void {
    const { circuit, setup } = this.context;
    const { fanins } = circuit;
    const { words } = this.sensitisations;
    const gates = gateOfPin(circuit);
    const logic = new PairLogic(circuit, setup);
    const conditions = fanins.map((_, pin) => sideCondition(logic, pin, setup.criterion));
    const changes = range(2 * sourceCount(circuit)).map((row) => logic.changesTo(row >> 1, row & 1));
    const simulator = new PairSimulator(logic, [...conditions, ...changes]);
    const observed = new Int32Array(circuit.kinds.length);
    for (let word = 0; word < words; word++) {
      this.poll();
      const present = simulator.load(this.pairs, word) & counting[word];
      observed.fill(0);
      for (let end = 0; end < endpointCount(circuit); end++) {
        if (this.isObserved[end] === 1) observed[endpointNet(circuit, end)] = present;
      }
      for (let pin = fanins.length - 1; pin >= 0; pin--) {
        const sensitised = simulator.wordOf(conditions[pin]) & observed[gates[pin]];
        this.sensitisations.bits[pin * words + word] = sensitised;
        observed[fanins[pin]] |= sensitised;
      }
      changes.forEach((change, row) => {
        this.launches.bits[row * words + word] = simulator.wordOf(change) & observed[row >> 1];
      });
    }
  }

  private step(poll: Poll): void {
    if (++this.steps % SIMULATION_STEPS_PER_POLL === 0) poll();
  }
}
