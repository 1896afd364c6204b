import { Kind, KIND_NAMES, type Circuit } from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import { netsByInstance } from './cells';
import { flipFlopAt, knownAs, placeOf } from './places';
import type { SearchResult } from './sheet';

interface Entry {
  readonly name: string;
  readonly folded: string;
  readonly net: number;
  readonly description: string;
}

/** Flip-flops, ports, instances, then the other nets: the order in which equal matches are offered. */
const entriesOf = perCircuit((circuit): readonly Entry[] => {
  const { names, kinds, flipFlops, outputs, instances } = circuit;
  const entries: Entry[] = [];
  const add = (name: string, net: number, description: string): void => {
    entries.push({ name, folded: name.toLowerCase(), net, description });
  };
  for (const { name, net } of flipFlops)
    add(name, net, ['flip-flop', knownAs(circuit, net) ?? []].flat().join(', '));
  for (const { name, net } of outputs) if (flipFlopAt(circuit, net)?.name !== name) add(name, net, 'output');
  instances.forEach(({ name, cell }, instance) => {
    const nets = netsByInstance(circuit)[instance];
    const last = nets.at(-1);
    if (last !== undefined && !nets.some((net) => kinds[net] === Kind.FlipFlop)) add(name, last, cell);
  });
  const listed = new Set(entries.flatMap(({ name, net }) => (name === names[net] ? [net] : [])));
  names.forEach((name, net) => {
    if (!listed.has(net))
      add(name, net, kinds[net] === Kind.Input ? 'input' : `${KIND_NAMES[kinds[net]]} output`);
  });
  return entries;
});

/** Where the first piece is found, if all are found in order; else −1. */
function findPieces(text: string, pieces: readonly string[]): number {
  let end = 0;
  for (const piece of pieces) {
    const at = text.indexOf(piece, end);
    if (at < 0) return -1;
    end = at + piece.length;
  }
  return text.indexOf(pieces[0]);
}

/** Exact matches first, then prefix matches, then the rest. Case is ignored, and `*` stands for any text. */
export function searchNames(circuit: Circuit, text: string, limit: number): SearchResult {
  const wanted = text.trim();
  const folded = wanted.toLowerCase();
  if (folded === '') return { matches: [], total: 0 };
  const pieces = folded.split('*');
  const ranks: Entry[][] = [[], [], [], []];
  for (const entry of entriesOf(circuit)) {
    const at = findPieces(entry.folded, pieces);
    if (at >= 0)
      ranks[entry.name === wanted ? 0 : entry.folded === folded ? 1 : at === 0 ? 2 : 3].push(entry);
  }
  const found = ranks.flat();
  const matches = found
    .slice(0, limit)
    .map(({ name, net, description }) => ({ name, description, place: placeOf(circuit, net) }));
  return { matches, total: found.length };
}
