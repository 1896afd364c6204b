/**
 * A link is what the launch demands of one plain flip-flop: that its value under v2 be the launched one. With
 * every flip-flop enhanced in the logic and the links as assumptions, a core says which of them to enhance.
 */
import { not, type Literal } from '../engines/aig';
import { isSecondVectorTag, sourceOfTag, type PairLogic } from '../scan/pair-logic';

export interface Link {
  readonly flipFlop: number;
  readonly second: Literal;
  readonly launched: Literal;
  readonly holds: Literal;
}

/** The links of the plain flip-flops whose v2 bits are among the graph's nodes from `fromNode` on. */
export function linksIn(logic: PairLogic, enhanced: Uint8Array, fromNode = 1): Link[] {
  const { aig, circuit } = logic;
  const links: Link[] = [];
  for (let node = fromNode; node < aig.size; node++) {
    if (!aig.isVariable(node) || !isSecondVectorTag(aig.tagOf(node))) continue;
    const flipFlop = sourceOfTag(aig.tagOf(node)) - circuit.inputCount;
    const launched = flipFlop < 0 || enhanced[flipFlop] ? -1 : logic.launched(flipFlop);
    if (launched >= 0)
      links.push({ flipFlop, second: 2 * node, launched, holds: not(aig.xor(2 * node, launched)) });
  }
  return links;
}
