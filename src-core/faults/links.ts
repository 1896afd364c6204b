/**
 * A launch link is the constraint that a plain flip-flop's value under v2 equals what the launch loads into it. With
 * every flip-flop enhanced in the logic and the links as assumptions, an unsatisfiable core says which to enhance.
 */
import { sourceName, type Circuit } from '../circuit/circuit';
import { joined } from '../circuit/errors';
import { not, type Literal } from '../engines/aig';
import { plainFeeds } from '../scan/feeds';
import { rulesOf } from '../scan/launches';
import { isSecondVectorTag, sourceOfTag, type PairLogic } from '../scan/pair-logic';
import type { ScanSetup } from '../scan/setup';

export interface Link {
  readonly flipFlop: number;
  readonly holds: Literal;
}

/** The links of the plain flip-flops whose v2 bits are among the graph's nodes from `fromNode` on. See `withOpenLinks`. */
export function linksIn(logic: PairLogic, enhanced: Uint8Array, fromNode = 1): Link[] {
  const { aig, circuit } = logic;
  const links: Link[] = [];
  for (let node = fromNode; node < aig.size; node++) {
    if (!aig.isVariable(node) || !isSecondVectorTag(aig.tagOf(node))) continue;
    const flipFlop = sourceOfTag(aig.tagOf(node)) - circuit.inputCount;
    const tie = flipFlop < 0 || enhanced[flipFlop] ? null : logic.linkOf(flipFlop);
    if (tie) links.push({ flipFlop, holds: not(aig.xor(tie.variable, tie.equals)) });
  }
  return links;
}

/** A launch link that conflicts with the fault's test conditions. */
export interface LaunchConflict {
  readonly flipFlop: string;
  /** Under `los` its chain predecessor or scan-in port; under `loc` the net on its D pin. */
  readonly takesFrom: string;
}

export function conflictOf(circuit: Circuit, setup: ScanSetup, flipFlop: number): LaunchConflict {
  const { name, data } = circuit.flipFlops[flipFlop];
  if (rulesOf(setup).takes === 'data') return { flipFlop: name, takesFrom: circuit.names[data] };
  return {
    flipFlop: name,
    takesFrom: sourceName(circuit, plainFeeds(circuit, setup)[flipFlop] >> 1),
  };
}

interface LinkEvidence {
  readonly conflicts: readonly LaunchConflict[];
  readonly cure: readonly string[];
  readonly singleCures: readonly string[];
}

/** What blocks a fault and what cures it, in the words of a design review. `demand` completes "it cannot make …". */
export function linkReason(
  { conflicts, cure, singleCures }: LinkEvidence,
  demand: string,
  setup: ScanSetup,
): string {
  const links = joined(conflicts.map(({ flipFlop, takesFrom }) => `${takesFrom} into ${flipFlop}`));
  const problem = `The ${rulesOf(setup).takes === 'predecessor' ? 'shift moves' : 'clock edge loads'} ${links}, so it cannot make ${demand}.`;
  if (singleCures.length > 0) return `${problem} Enhancing ${joined(singleCures, 'or')} cures it.`;
  return cure.length > 0 ? `${problem} Enhancing ${joined(cure)} together cures it.` : problem;
}
