/** The warnings for what a set-up assumes of the chip. */
import type { Circuit } from '../circuit/circuit';
import { listNames } from '../circuit/errors';
import type { Finding } from '../circuit/finding';
import { unknownsOf, type Settings } from './settings';
import { flipFlopNames, resolveChains, type ScanSetup } from './setup';

export const ASSUMED_ORDER_WARNING =
  'No scan chain is given or stitched, so one chain in declaration order is assumed. ' +
  'Launch-on-shift results depend heavily on the order.';

export const ASSUMED_SHORTEST_WARNING =
  'No scan chain is given or stitched, so the shortest chain that was found on the placement is assumed. ' +
  'Launch-on-shift results depend heavily on the order.';

export function isAssumedOrderWarning(text: string): boolean {
  return text === ASSUMED_ORDER_WARNING || text === ASSUMED_SHORTEST_WARNING;
}

/** Warns of extra stages that this launch cannot use: those built for launch-on-shift have no launch control. */
export function idleStageWarnings(circuit: Circuit, { enhanced }: ScanSetup): string[] {
  const idle = circuit.flipFlops.filter(({ extraStage }, index) => extraStage && enhanced[index] === 0);
  if (idle.length === 0) return [];
  return [
    `The extra stages of ${listNames(idle.map(({ name }) => name))} have no launch control, so this launch counts ` +
      'those flip-flops as plain. Naming them as enhanced counts them with one (--enhance).',
  ];
}

/** Warns of black boxes and unscanned flip-flops that the settings treat as controllable and observable. */
export function assumedAccessFindings(circuit: Circuit, settings: Settings): Finding[] {
  if (unknownsOf(settings) === 'x') return [];
  const boxes = circuit.blackBoxes?.names ?? [];
  const outside = flipFlopNames(circuit, resolveChains(circuit, settings).outside);
  const common = { severity: 'warning', fix: { unknowns: 'x' } } as const;
  const findings: Finding[] = [
    {
      rule: 'black-box',
      ...common,
      message:
        `Black boxes are cut out: ${listNames(boxes)}. Their outputs count as primary inputs and their inputs as ` +
        'primary outputs, so a tester may reach fewer of those paths than is reported.',
      instances: boxes,
    },
    {
      rule: 'unscanned-flip-flop',
      ...common,
      message:
        `Some flip-flops are in no ${settings.chains ? 'given' : 'stitched'} chain: ${listNames(outside)}. ` +
        'They are treated as scanned, in one more chain in declaration order.',
      instances: outside,
    },
  ];
  return findings.filter(({ instances }) => instances.length > 0);
}
