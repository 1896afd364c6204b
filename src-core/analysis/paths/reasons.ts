import { joined } from '../../circuit/errors';
import { linkReason } from '../../faults/links';
import type { ScanSetup } from '../../scan/setup';
import type { FaultExplanation } from './result';

export type Cause = 'testable' | 'masked' | 'limit' | 'no-pair' | 'inputs-held' | 'links' | 'unreachable';

type Evidence = Omit<FaultExplanation, 'reason'>;

function demands({ path, rising, blocking }: Evidence): string {
  const sides = blocking.map(
    ({ gate, net, needs }) =>
      `${net} ${needs.length === 1 ? `ends at ${needs}` : `is ${needs}`} (at ${gate})`,
  );
  return `${path[0]} ${rising ? 'rise' : 'fall'}${sides.length > 0 ? ` while ${joined(sides)}` : ''}`;
}

/** The verdict in the words of a design review. */
export function reasonFor(cause: Cause, evidence: Evidence, setup: ScanSetup): string {
  switch (cause) {
    case 'testable':
      return `The launch can apply a ${setup.criterion} test for this fault.`;
    case 'masked':
      return `The path ends at the output ${evidence.endpoint}, which is not strobed at speed.`;
    case 'limit':
      return 'A limit was reached before this fault was decided.';
    case 'no-pair':
      return `No ${setup.criterion} test exists, whatever the scan: no pair of vectors makes ${demands(evidence)}.`;
    case 'inputs-held':
      return `A test exists, but it changes an input: with the inputs held, no pair makes ${demands(evidence)}.`;
    case 'unreachable':
      return 'A test exists, but only from a state that cannot be reached from reset.';
    case 'links':
      return linkReason(evidence, demands(evidence), setup);
  }
}
