/** Edits of scan chains. Each gives new chains in which every flip-flop still stands exactly once. */
import { listNames } from '../../../src-core/circuit/errors';
import type { Settings } from '../../../src-core/scan/settings';

export type Chains = readonly (readonly string[])[];

export interface Place {
  readonly name: string;
  /** Both count from 0. */
  readonly chain: number;
  readonly position: number;
}

export function placesOf(chains: Chains): Place[] {
  return chains.flatMap((names, chain) => names.map((name, position) => ({ name, chain, position })));
}

function withoutEmpty(chains: Chains): Chains {
  return chains.filter((chain) => chain.length > 0);
}

/** A position past the end is the end. */
export function moveTo(chains: Chains, name: string, chain: number, position: number): Chains {
  const moved = chains.map((names) => names.filter((other) => other !== name));
  (moved[chain] ??= []).splice(position, 0, name);
  return withoutEmpty(moved);
}

/** One place on, or back; from a chain's end into the neighbouring chain. */
export function step(chains: Chains, { name, chain, position }: Place, direction: 1 | -1): Chains {
  const next = position + direction;
  if (next >= 0 && next < chains[chain].length) return moveTo(chains, name, chain, next);
  const neighbour = chain + direction;
  if (neighbour < 0 || neighbour >= chains.length) return chains;
  return moveTo(chains, name, neighbour, direction > 0 ? 0 : Infinity);
}

/** The flip-flop becomes the first of a new chain. */
export function splitAt(chains: Chains, { chain, position }: Place): Chains {
  const parts = chains.flatMap((names, index) =>
    index === chain ? [names.slice(0, position), names.slice(position)] : [names],
  );
  return withoutEmpty(parts);
}

export function joinToPrevious(chains: Chains, chain: number): Chains {
  if (chain === 0) return chains;
  return [...chains.slice(0, chain - 1), chains[chain - 1].concat(chains[chain]), ...chains.slice(chain + 1)];
}

export function reverse(chains: Chains, chain: number): Chains {
  return chains.map((names, index) => (index === chain ? [...names].reverse() : names));
}

/** Makes chains fit the circuit, and says what that took. With `mayLeaveOut`, the rest are non-scan. */
export function reconcile(
  chains: Chains,
  flipFlops: readonly string[],
  mayLeaveOut = false,
): { chains: Chains; notes: string[] } {
  const known = new Set(flipFlops);
  const unlisted = new Set(flipFlops);
  const kept = withoutEmpty(chains.map((names) => names.filter((name) => unlisted.delete(name))));
  const strangers = chains.flat().filter((name) => !known.has(name));
  const repeats = chains.flat().length - strangers.length - (known.size - unlisted.size);
  const last = mayLeaveOut ? [] : [...unlisted];
  const notes = [
    strangers.length > 0 && `Left out, since the circuit has no such flip-flop: ${listNames(strangers)}.`,
    repeats > 0 && 'A flip-flop that was listed twice keeps its first place.',
    last.length > 0 && `Not listed, so put in a last chain of their own: ${listNames(last)}.`,
  ];
  return { chains: withoutEmpty([...kept, last]), notes: notes.filter((note) => note !== false) };
}

export function unplaced(chains: Chains, flipFlops: readonly string[]): string[] {
  const placed = new Set(chains.flat());
  return flipFlops.filter((name) => !placed.has(name));
}

/** A chain of just the flip-flops `outside` is none, and a link's polarity goes when its ends are parted. */
export function orderSettings(
  shown: Chains,
  outside: readonly string[],
  links: Settings['links'],
): Pick<Settings, 'unchained' | 'links'> & { chains: string[][] } {
  const chains = shown.filter(
    (chain) => chain.length !== outside.length || chain.some((name, place) => name !== outside[place]),
  );
  const ahead = new Map(chains.flatMap((chain) => chain.slice(1).map((name, place) => [name, chain[place]])));
  return {
    chains: chains.map((chain) => [...chain]),
    unchained: unplaced(chains, outside),
    links: links.filter(({ from, to }) => ahead.get(to) === from).map((link) => ({ ...link })),
  };
}

/** A name a line, and an empty line between chains. */
export function chainsAsText(chains: Chains): string {
  return chains.map((names) => names.join('\n')).join('\n\n');
}

/** Also takes several names on a line, as lists are pasted. */
export function chainsFromText(text: string, flipFlops: readonly string[]): Chains {
  const known = new Set(flipFlops);
  const namesOn = (line: string): string[] =>
    known.has(line) ? [line] : line.split(/[\s,;]+/).filter(Boolean);
  return text.split(/\n\s*\n/).map((block) => block.split('\n').flatMap((line) => namesOn(line.trim())));
}
