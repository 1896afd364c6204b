import type { KeptResult } from '../../src-core/bridge/desktop';
import type { JobOutcome } from '../../src-core/jobs/table';

/** Counted in characters of JSON. */
const LARGEST_RESULT = 4_000_000;
const MAX_TOTAL_LENGTH = 16_000_000;
const MAX_RESULTS = 300;

function parse(kept: KeptResult | undefined): JobOutcome | null {
  return kept ? (JSON.parse(kept.outcome) as JobOutcome) : null;
}

/** The results that go to disk with the project. When room runs out, the least recently used go. */
export class KeptResults {
  isModified = false;

  constructor(private results: readonly KeptResult[] = []) {}

  get all(): KeptResult[] {
    return [...this.results];
  }

  find(key: string): JobOutcome | null {
    const found = this.results.find((kept) => kept.key === key);
    if (found) this.results = [found, ...this.results.filter((kept) => kept !== found)];
    return parse(found);
  }

  latestIn(slot: string): JobOutcome | null {
    return parse(this.results.find((kept) => kept.slot === slot));
  }

  add(key: string, slot: string, outcome: JobOutcome): void {
    const added = { key, slot, outcome: JSON.stringify(outcome) };
    if (added.outcome.length > LARGEST_RESULT) return;
    let size = 0;
    this.results = [added, ...this.results.filter((kept) => kept.key !== key)]
      .slice(0, MAX_RESULTS)
      .filter((kept) => (size += kept.key.length + kept.outcome.length) <= MAX_TOTAL_LENGTH);
    this.isModified = true;
  }
}
