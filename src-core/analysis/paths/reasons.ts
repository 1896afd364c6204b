import { rulesOf } from '../../scan/launches';
import type { ScanSetup } from '../../scan/setup';
import type { FaultExplanation } from './result';

export type Cause = 'testable' | 'masked' | 'limit' | 'no-pair' | 'inputs-held' | 'links' | 'unreachable';

type Evidence = Omit<FaultExplanation, 'reason'>;

function joined(parts: readonly string[], word = 'and'): string {
  return parts.length < 2
    ? parts.join('')
    : `${parts.slice(0, -1).join(', ')} ${word} ${parts[parts.length - 1]}`;
}

function demands({ path, rising, blocking }: Evidence): string {
  const sides = blocking.map(
    ({ gate, net, needs }) =>
      `${net} ${needs.length === 1 ? `ends at ${needs}` : `is ${needs}`} (at ${gate})`,
  );
  return `${path[0]} ${rising ? 'rise' : 'fall'}${sides.length > 0 ? ` while ${joined(sides)}` : ''}`;
}

function linkReason(evidence: Evidence, setup: ScanSetup): string {
  const { conflicts, cure, singleCures } = evidence;
  const links = joined(conflicts.map(({ flipFlop, takesFrom }) => `${takesFrom} into ${flipFlop}`));
  const problem = `The ${rulesOf(setup).takes === 'predecessor' ? 'shift moves' : 'clock edge loads'} ${links}, so it cannot make ${demands(evidence)}.`;
  if (singleCures.length > 0) return `${problem} Enhancing ${joined(singleCures, 'or')} cures it.`;
  return cure.length > 0 ? `${problem} Enhancing ${joined(cure)} together cures it.` : problem;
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
      return linkReason(evidence, setup);
  }
}
