import type { PathListOptions } from '../../../src-core/analysis/paths/list-paths';
import type { ListedPath } from '../../../src-core/analysis/paths/result';

const PAGE = 200;
const NO_FILTER: PathListOptions = {
  limit: PAGE,
  from: null,
  through: null,
  to: null,
  verdict: null,
  byCell: true,
};

export function pathKey({ path, endpointIndex }: ListedPath): string {
  return JSON.stringify([path, endpointIndex]);
}

/** Where the user is in the list. It outlives the view, so that a look at another view loses nothing. */
class Browsing {
  filter = $state.raw(NO_FILTER);
  /** It stays chosen when a cure takes it out of the filtered list. Null: the first of the next list. */
  chosen = $state.raw<ListedPath | null>(null);
  rising = $state(true);
  private owner = '';

  get isFiltered(): boolean {
    const { from, through, to, verdict } = this.filter;
    return (from ?? through ?? to ?? verdict) !== null;
  }

  /** Starts afresh for another circuit, or for files that have changed. */
  belongTo(owner: string): void {
    if (owner !== this.owner) this.narrow(NO_FILTER);
    this.owner = owner;
  }

  narrow(changes: Partial<PathListOptions>): void {
    this.filter = { ...this.filter, ...changes, limit: PAGE };
    this.chosen = null;
  }

  clearFilter(): void {
    this.narrow(NO_FILTER);
  }

  /** Takes the direction that has the verdict asked for, else the one with more to show. */
  choose(path: ListedPath): void {
    const wanted = [this.filter.verdict, 'launch', 'testable'];
    const best = wanted.find((verdict) => verdict === path.rise || verdict === path.fall);
    this.rising = best === undefined || best === path.rise;
    this.chosen = path;
  }
}

export const browsing = new Browsing();
