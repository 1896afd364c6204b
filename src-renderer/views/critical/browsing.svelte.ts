import type { Fate, FatedPath } from '../../../src-core/analysis/critical/result';

/** A bar may hold a thousand endpoints, and their paths take a while to decide. */
const PAGE = 30;
const GROWTH = 5;

/** The same for all routes through one run of pins. */
export function faultKey({ events, path, endpointIndex, rising }: FatedPath): string {
  return JSON.stringify(events ?? [path, endpointIndex, rising]);
}

/** Where the user is in the histogram. It outlives the view, so that a look at another view loses nothing. */
class Browsing {
  /** A bar's name. Null: the one with the least slack. */
  bar = $state<string | null>(null);
  fate = $state<Fate | 'all'>('all');
  endpoints = $state(PAGE);
  /** It stays chosen when a cure takes it out of the list. Null: the first of the next list. */
  chosen = $state.raw<FatedPath | null>(null);
  private owner = '';

  /** Starts afresh for another list. */
  belongTo(owner: string): void {
    if (owner !== this.owner) this.narrow(null);
    this.owner = owner;
  }

  narrow(bar: string | null, fate: Fate | 'all' = 'all'): void {
    this.bar = bar;
    this.fate = fate;
    this.endpoints = PAGE;
    this.chosen = null;
  }

  listMore(): void {
    this.endpoints *= GROWTH;
  }
}

export const browsing = new Browsing();
