/** What a pair's launch does on a tester. */
import type { Circuit } from '../../circuit/circuit';
import type { TestPair, TestVector } from '../../faults/test-pair';
import { rulesOf } from '../../scan/launches';
import type { ScanSetup } from '../../scan/setup';

export function launchesByShift(setup: ScanSetup, pair: TestPair): boolean {
  return rulesOf({ launch: pair.launch ?? setup.launch }).launchesByShift;
}

function withX({ inputs, state }: TestVector, sources: readonly number[]): TestVector {
  if (sources.length === 0) return { inputs, state };
  const bits = Array.from(inputs + state);
  for (const source of sources) bits[source] = 'X';
  return { inputs: bits.slice(0, inputs.length).join(''), state: bits.slice(inputs.length).join('') };
}

/** The pair with X on the bits that no tester can set, and on masked flip-flops that are launched by a capture. */
export function withUncertainBits(circuit: Circuit, setup: ScanSetup, pair: TestPair): TestPair {
  const unknown = setup.unknown.includes(1)
    ? [...setup.unknown.keys()].filter((one) => setup.unknown[one])
    : [];
  const masked = launchesByShift(setup, pair) ? [] : setup.masked;
  const captured = masked
    .filter((endpoint) => endpoint >= circuit.outputs.length)
    .map((endpoint) => circuit.inputCount + endpoint - circuit.outputs.length);
  return { ...pair, v1: withX(pair.v1, unknown), v2: withX(pair.v2, [...unknown, ...captured]) };
}
