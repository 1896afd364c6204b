/** Reads a net's value (0, 1 or X) from a `PairLogic`: get its literals first, then evaluate them by any means. */
import type { Literal } from '../engines/aig';
import type { PairLogic } from '../scan/pair-logic';
import { shownValue, X, type ShownValue } from './test-pair';

export type ValueLiterals = readonly [isOne: Literal, isKnown: Literal];

type BitOf = (literal: Literal) => number;

export function valueLiterals(logic: PairLogic, vector: 1 | 2, net: number): ValueLiterals {
  return [logic.valueUnder(vector, net, 1), logic.knownUnder(vector, net)];
}

/** 0, 1 or `X`. */
export function valueOf([isOne, isKnown]: ValueLiterals, bitOf: BitOf): number {
  return bitOf(isKnown) === 1 ? bitOf(isOne) : X;
}

/** A net under a pair. */
export interface Waveform {
  readonly v1: ShownValue;
  readonly v2: ShownValue;
  readonly steady: boolean;
}

export type WaveformLiterals = readonly [v1: ValueLiterals, v2: ValueLiterals, steady: Literal];

export function waveformLiterals(logic: PairLogic, net: number): WaveformLiterals {
  return [valueLiterals(logic, 1, net), valueLiterals(logic, 2, net), logic.steady(net)];
}

export function waveformOf([v1, v2, steady]: WaveformLiterals, bitOf: BitOf): Waveform {
  return {
    v1: shownValue(valueOf(v1, bitOf)),
    v2: shownValue(valueOf(v2, bitOf)),
    steady: bitOf(steady) === 1,
  };
}
