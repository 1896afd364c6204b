/** A circuit's design-rule findings under the settings, which add some findings and resolve others. */
import type { Circuit } from '../circuit/circuit';
import { listNames } from '../circuit/errors';
import { SEVERITIES, warningLines, type Finding, type Rule } from '../circuit/finding';
import { wiredPolarity } from '../circuit/scan-links';
import { assumedAccessFindings } from './assumptions';
import type { Settings } from './settings';
import { flipFlopNames, resolveChains } from './setup';

/** These rules are about the stitched chains, so they do not apply when the user gives chains. */
const STITCHING_RULES: readonly Rule[] = ['broken-chain', 'likely-mode-pin', 'shared-scan-in'];

/** A given link that passes through a mode pin's logic depends on that pin, just as a stitched link does. */
function givenLinkFindings(circuit: Circuit, settings: Settings): Finding[] {
  const finding = circuit.findings?.find(({ rule }) => rule === 'likely-mode-pin');
  if (!finding) return [];
  const linked = resolveChains(circuit, settings).chains.flatMap((chain) =>
    chain.slice(1).filter((flipFlop, place) => wiredPolarity(circuit, chain[place], flipFlop) !== undefined),
  );
  const instances = flipFlopNames(circuit, linked).filter((name) => finding.instances.includes(name));
  if (instances.length === 0) return [];
  const message =
    `The given link into ${listNames(instances)} passes logic, which is taken to be open. ` +
    'It inverts where that logic always does.';
  return [{ ...finding, severity: 'warning', message, instances }];
}

/** Sorted by severity, the most severe first. */
export function findingsOf(circuit: Circuit, settings: Settings): Finding[] {
  const own = circuit.findings ?? [];
  const ofChains = settings.chains
    ? [...own.filter(({ rule }) => !STITCHING_RULES.includes(rule)), ...givenLinkFindings(circuit, settings)]
    : own;
  const gravity = ({ severity }: Finding): number => SEVERITIES.indexOf(severity);
  return [...ofChains, ...assumedAccessFindings(circuit, settings)].sort((a, b) => gravity(a) - gravity(b));
}

/** The circuit's warnings, with a line for each finding that holds under the settings. */
export function warningsOf(circuit: Circuit, settings: Settings): string[] {
  const own = new Set(circuit.findings?.map(({ message }) => message));
  return [
    ...circuit.warnings.filter((text) => !own.has(text)),
    ...warningLines(findingsOf(circuit, settings)),
  ];
}
