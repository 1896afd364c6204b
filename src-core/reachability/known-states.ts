/** States that simulation has reached, each with its input sequence from reset. Later searches start from them. */
import type { Random } from '../engines/random';
import { CANDIDATES_FOR_A_PICK } from './tuning';
import { Novelty } from './wanderer';

export interface KnownState {
  readonly state: string;
  /** The length of its sequence from reset, which need not be the shortest. */
  readonly depth: number;
  readonly before: KnownState | null;
  /** From `before` to here. */
  readonly inputs: readonly string[];
}

export function wayTo(known: KnownState): string[] {
  const legs: (readonly string[])[] = [];
  for (let at: KnownState | null = known; at; at = at.before) legs.push(at.inputs);
  return legs.reverse().flat();
}

export class KnownStates {
  readonly novelty: Novelty;
  readonly reset: KnownState;
  private readonly byState = new Map<string, KnownState>();
  private readonly entries: { readonly state: string; picks: number }[] = [];

  constructor(
    reset: string,
    private readonly random: Random,
  ) {
    this.novelty = new Novelty(reset.length);
    this.novelty.add(reset);
    this.reset = { state: reset, depth: 0, before: null, inputs: [] };
    this.keep(this.reset);
  }

  get all(): KnownState[] {
    return [...this.byState.values()];
  }

  /** For a state that is known already, keeps the shorter sequence. */
  keep(known: KnownState): void {
    const earlier = this.byState.get(known.state);
    if (!earlier) this.entries.push({ state: known.state, picks: 0 });
    if (!earlier || known.depth < earlier.depth) this.byState.set(known.state, known);
  }

  /** At random, favouring those that are near reset and were seldom picked. */
  pick(): KnownState {
    const { entries, byState, random } = this;
    const knownAt = (index: number): KnownState => byState.get(entries[index].state) ?? this.reset;
    const cost = (index: number): number => (1 + entries[index].picks) * Math.sqrt(1 + knownAt(index).depth);
    let best = random.below(entries.length);
    for (let tried = 1; tried < CANDIDATES_FOR_A_PICK; tried++) {
      const other = random.below(entries.length);
      if (cost(other) < cost(best)) best = other;
    }
    entries[best].picks++;
    return knownAt(best);
  }
}
