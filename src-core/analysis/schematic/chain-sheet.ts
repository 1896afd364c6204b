import type { Circuit } from '../../circuit/circuit';
import type { ScanSetup } from '../../scan/setup';
import { knownAs, pinOn } from './places';
import type { Drawing, Part, Wire } from './sheet';
import { plural } from './wording';

/** Flip-flops on one page. */
const CHAIN_PAGE = 48;

/** The page of the chains, laid end to end, that holds the flip-flop. Its wires are the shift links. */
export function drawChains(circuit: Circuit, chains: ScanSetup['chains'], flipFlop: number): Drawing {
  const order = chains.flatMap((chain) => chain.map((member, place) => ({ member, isHead: place === 0 })));
  const wanted = order.findIndex(({ member }) => member === flipFlop);
  const first = Math.floor(Math.max(wanted, 0) / CHAIN_PAGE) * CHAIN_PAGE;
  const page = order.slice(first, first + CHAIN_PAGE);
  const wires: Wire[] = [];
  const parts = page.map(({ member, isHead }, part): Part => {
    const { name, net } = circuit.flipFlops[member];
    const isLinked = !isHead && part > 0;
    if (isLinked) wires.push({ from: { part: part - 1, pin: 0 }, to: { part, pin: 0 }, isFeedback: false });
    return {
      symbol: 'register',
      place: { kind: 'flip-flop', name },
      label: name,
      cell: '',
      knownAs: knownAs(circuit, net),
      inputs: isLinked ? [pinOn(circuit, circuit.flipFlops[page[part - 1].member].net)] : [],
      outputs: [pinOn(circuit, net)],
      hiddenBefore: part === 0 ? first : 0,
      hiddenAfter: part === page.length - 1 ? order.length - first - page.length : 0,
    };
  });
  const range = page.length < order.length ? `${first + 1} to ${first + page.length} of ` : '';
  const caption = `${plural(chains.length, 'scan chain')}, in shift order: ${range}${plural(order.length, 'flip-flop')}`;
  return { parts, wires, focus: wanted < 0 ? -1 : wanted - first, caption };
}
