import { joined, listNames } from '../../circuit/errors';
import { linkReason } from '../../faults/links';
import type { AnalysisContext } from '../../runtime/context';
import { overridesInLaunch } from '../../scan/feeds';
import { rulesOf } from '../../scan/launches';
import type { FaultExplanation } from './result';

export type Cause =
  | 'testable'
  | 'masked'
  | 'into-black-box'
  | 'into-non-scan'
  | 'limit'
  | 'no-pair'
  | 'unknown-start'
  | 'unknown-side'
  | 'enable-at-capture'
  | 'enable-at-launch'
  | 'inputs-held'
  | 'links'
  | 'unreachable';

type Evidence = Omit<FaultExplanation, 'reason'> & { readonly unknowns: readonly string[] };

function demands({ path, rising, blocking }: Evidence): string {
  const sides = blocking.map(
    ({ gate, net, needs }) =>
      `${net} ${needs.length === 1 ? `ends at ${needs}` : `is ${needs}`} (at ${gate})`,
  );
  return `${path[0]} ${rising ? 'rise' : 'fall'}${sides.length > 0 ? ` while ${joined(sides)}` : ''}`;
}

/** The verdict in the words of a design review. */
export function reasonFor(cause: Cause, evidence: Evidence, { circuit, setup }: AnalysisContext): string {
  const unknowns = listNames(evidence.unknowns);
  const enables = listNames((circuit.gatedScanEnables ?? []).map(({ net }) => circuit.names[net]));
  const overrides = listNames(overridesInLaunch(circuit, setup));
  const gatedDemands =
    demands(evidence) +
    (enables && `, with the scan-enable ${enables} as a test needs it`) +
    (overrides && `, with ${overrides} letting the flip-flops shift`);
  switch (cause) {
    case 'testable':
      return `The launch can apply a ${setup.criterion} test for this fault.`;
    case 'masked':
      return `The path ends at the output ${evidence.endpoint}, which is not strobed at speed.`;
    case 'into-black-box':
      return `The path ends at the black-box pin ${evidence.endpoint}, which a tester cannot observe.`;
    case 'into-non-scan':
      return `The path ends at ${evidence.endpoint}, which is in no scan chain, so what it captures is not observed.`;
    case 'unknown-start':
      return `The path starts at ${unknowns}, which is unknown (X) under both vectors, so no test can make it change.`;
    case 'unknown-side':
      return `No ${setup.criterion} test holds with the unknown value (X) of ${unknowns}: no pair of vectors makes ${demands(evidence)}.`;
    case 'enable-at-capture':
      return `The scan-enable ${enables} must be inactive at the capture, and then no pair of vectors makes ${demands(evidence)}.`;
    case 'enable-at-launch':
      if (overrides)
        return `A test exists, but the launch is a shift, and no pair${setup.inputs === 'hold' ? ' with the inputs held' : ''} makes ${gatedDemands}.`;
      return (
        `The scan-enable ${enables} must be ${rulesOf(setup).launchesByShift ? 'active' : 'inactive'} at the launch and ` +
        `inactive at the capture, and then no pair${setup.inputs === 'hold' ? ' with the inputs held' : ''} makes ${demands(evidence)}.`
      );
    case 'limit':
      return 'A limit was reached before this fault was decided.';
    case 'no-pair':
      return `No ${setup.criterion} test exists, whatever the scan: no pair of vectors makes ${demands(evidence)}.`;
    case 'inputs-held':
      return `A test exists, but it changes an input: with the inputs held, no pair makes ${gatedDemands}.`;
    case 'unreachable':
      return 'A test exists, but only from a state that cannot be reached from reset.';
    case 'links':
      return (
        linkReason(evidence, gatedDemands, setup) +
        (unknowns && ` The unknown value (X) of ${unknowns} can reach what the launch loads.`)
      );
  }
}
