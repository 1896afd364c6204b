import type { Detections } from '../../faults/model';
import type { Detection } from '../../faults/models';
import type { TestPair } from '../../faults/test-pair';

export interface Pattern extends TestPair {
  /** The faults that it detects. */
  readonly detects: string;
  /** Those among them that no earlier pattern detects. */
  readonly firstDetects: string;
}

export interface PatternSet {
  readonly faults: string;
  /** Counted by simulating the patterns. */
  readonly detected: string;
  readonly patterns: readonly Pattern[];
  /** A limit was reached, so testable faults may be left undetected. */
  readonly partial: boolean;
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
