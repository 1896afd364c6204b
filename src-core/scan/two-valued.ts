/** Some analyses are undefined with X values, and fail with a message rather than give a number. */
import type { Circuit } from '../circuit/circuit';
import { listNames, UsageError } from '../circuit/errors';
import { range } from '../engines/arrays';
import { unknownsBehind } from './feeds';
import { withoutUnknowns, type ScanSetup } from './setup';

/** `subject` begins the sentence. Throws where an X can reach one of the nets, by default any. */
export function refuseUnknowns(
  circuit: Circuit,
  setup: ScanSetup,
  subject: string,
  nets: readonly number[] = range(circuit.kinds.length),
): void {
  const unknowns = unknownsBehind(circuit, setup, nets);
  if (unknowns.length === 0) return;
  const clocks = unknownsBehind(circuit, withoutUnknowns(setup), nets);
  throw new UsageError(
    `${subject} is not defined with unknown values, and ` +
      (clocks.length > 0
        ? `a clock in data logic is always X: ${listNames(clocks)}`
        : `these are X: ${listNames(unknowns)}. Leave out --unknowns x and --non-scan to take them as known`),
  );
}
