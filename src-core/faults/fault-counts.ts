/** Counts are decimal strings, since they can exceed 2^53. */
export interface FaultCounts {
  readonly faults: string;
  readonly testable: string;
  readonly untestable: string;
  readonly undecided: string;
}

export function faultCounts(faults = 0n, testable = 0n, undecided = 0n): FaultCounts {
  return {
    faults: String(faults),
    testable: String(testable),
    untestable: String(faults - testable - undecided),
    undecided: String(undecided),
  };
}
