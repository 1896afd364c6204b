import type { Detections, FaultTotal } from '../../faults/model';
import type { Detection } from '../../faults/models';
import type { TestPair } from '../../faults/test-pair';

export interface Pattern extends TestPair {
  /** The faults that it detects. */
  readonly detects: string;
  /** Those among them that no earlier pattern detects. */
  readonly firstDetects: string;
}

/** The values that a STIL file expects at outputs and in unloads, compared with simulation. */
export interface ExpectedValues {
  readonly agreed: number;
  /** The simulation has X there. */
  readonly unknown: number;
  readonly wrong: number;
  /** The first few of the wrong ones. Pattern 0 is the chain test. */
  readonly mismatches: readonly {
    readonly pattern: number;
    readonly name: string;
    readonly expected: number;
  }[];
}

export interface PatternSet extends FaultTotal {
  /** Counted by simulating the patterns. */
  readonly detected: string;
  readonly patterns: readonly Pattern[];
  /** A limit was reached, so testable faults may be left undetected. */
  readonly partial: boolean;
  /** The user's set, where `patterns` only tops it up. `detected` is then that of both together. */
  readonly topUp?: { readonly patterns: number; readonly rejected: number; readonly detected: string };
}

export interface RejectedPair {
  /** Its place in the file, from 1. */
  readonly pattern: number;
  readonly reason: string;
}

/** `patterns` holds every pair of the file; a rejected one detects nothing. */
export interface Grade extends PatternSet {
  readonly rejected: readonly RejectedPair[];
}

export type DetectionList = Detections<Detection>;
