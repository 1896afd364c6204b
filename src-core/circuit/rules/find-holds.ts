/** Greedy search for ports to hold constant so that a design rule is met, such as a test-mode pin. */
import { merged, type NetValues } from '../elaboration/mode-ports';
import { retrace, type Signal } from '../elaboration/signals';
import type { Survey } from '../elaboration/survey';
import type { PortValue } from '../test-mode';
import { activeValueOf, soundsLikeModePin, soundsLikeSignal } from './name-hints';

const MAX_CANDIDATES = 24;
/** Only so many are tried two at a time. */
const MAX_PAIRED = 6;
const MAX_ROUNDS = 8;

export interface Goal {
  readonly nets: readonly number[];
  /** Higher is better. It may read the signals of `nets`. */
  readonly score: (signals: Int32Array) => number;
  /** Further values under which it is judged, such as those of a shift. */
  readonly under?: NetValues;
}

/** A goal that scores each net on its own. */
export function eachNet(nets: readonly number[], score: (signal: Signal, index: number) => number): Goal {
  return { nets, score: (signals) => nets.reduce((sum, net, index) => sum + score(signals[net], index), 0) };
}

export function portValues({ ports }: Survey, values: NetValues): PortValue[] {
  return [...values].map(([net, value]) => ({ port: ports.get(net) ?? '', value: value ? 1 : 0 }));
}

/** One finder serves a whole design check, so that no two suggested fixes hold a port at different values. */
export class HoldFinder {
  private readonly suggested = new Map<number, number>();

  constructor(readonly survey: Survey) {}

  /** Later answers will agree with these. */
  keep(holds: NetValues): void {
    for (const [port, value] of holds) this.suggested.set(port, value);
  }

  /** Empty where nothing helps. */
  find({ nets, score, under = new Map() }: Goal): NetValues {
    const { circuit, constants } = this.survey;
    const nearestFirst = this.coneOf(nets);
    const cone = Int32Array.from(nearestFirst).sort();
    const signals = new Int32Array(circuit.kinds.length);
    let found: NetValues = new Map();
    const scoreWith = (holds: NetValues): number => {
      retrace(circuit, cone, merged(constants, under, found, holds), signals);
      return score(signals);
    };
    const ports = this.candidates(nearestFirst, under);
    for (let round = 0; round < MAX_ROUNDS && ports.length > 0; round++) {
      const present = scoreWith(new Map());
      const gainOf = (holds: NetValues): number => scoreWith(holds) - present;
      const free = ports.filter((port) => !found.has(port));
      const best = this.bestOf(this.singles(free, gainOf), gainOf) ?? this.bestOf(this.pairs(free), gainOf);
      if (!best) break;
      found = merged(found, best);
    }
    this.keep(found);
    return found;
  }

  private coneOf(nets: readonly number[]): Set<number> {
    const { fanins, faninStart } = this.survey.circuit;
    const cone = new Set(nets);
    for (const net of cone)
      for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) cone.add(fanins[pin]);
    return cone;
  }

  /** The likeliest first. */
  private candidates(cone: Iterable<number>, under: NetValues): number[] {
    const { ports, constants, clocks, resets, enablePorts, stitching } = this.survey;
    const taken = [constants, clocks, resets, enablePorts, under, new Set(stitching.scanIns)];
    return [...cone]
      .filter((net) => ports.has(net) && !taken.some((nets) => nets.has(net)))
      .filter((net) => !soundsLikeSignal(this.nameOf(net)))
      .sort((a, b) => this.likelihood(b) - this.likelihood(a))
      .slice(0, MAX_CANDIDATES);
  }

  /** 0 for a port that looks like plain data. */
  private likelihood(port: number): number {
    return (soundsLikeModePin(this.nameOf(port)) ? 2 : 0) + (this.survey.isLive[port] ? 0 : 1);
  }

  private nameOf(port: number): string {
    return this.survey.ports.get(port) ?? '';
  }

  private choicesFor(port: number): NetValues[] {
    const [earlier, active] = [this.suggested.get(port), activeValueOf(this.nameOf(port))];
    return (earlier === undefined ? [active, 1 - active] : [earlier]).map(
      (value) => new Map([[port, value]]),
    );
  }

  /** A port that looks like data is tried only if it acts as a multiplexer's select: both values improve the score. */
  private singles(ports: readonly number[], gainOf: (holds: NetValues) => number): NetValues[] {
    const selects = (port: number): boolean => [0, 1].every((value) => gainOf(new Map([[port, value]])) > 0);
    return ports
      .filter((port) => this.likelihood(port) > 0 || selects(port))
      .flatMap((port) => this.choicesFor(port));
  }

  private pairs(ports: readonly number[]): NetValues[] {
    const choices = ports
      .filter((port) => this.likelihood(port) > 0)
      .slice(0, MAX_PAIRED)
      .map((port) => this.choicesFor(port));
    return choices.flatMap((firsts, place) =>
      firsts.flatMap((first) =>
        choices.slice(place + 1).flatMap((seconds) => seconds.map((second) => merged(first, second))),
      ),
    );
  }

  /** The choice with the highest positive gain; the first on a tie. */
  private bestOf(choices: readonly NetValues[], gainOf: (holds: NetValues) => number): NetValues | null {
    const gains = choices.map(gainOf);
    const highest = Math.max(0, ...gains);
    return highest > 0 ? choices[gains.indexOf(highest)] : null;
  }
}
