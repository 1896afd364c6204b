/** Warns of links in the given chains whose polarity is unknown. */
import type { Circuit } from '../circuit/circuit';
import { listNames } from '../circuit/errors';
import { shownPolarity } from '../circuit/scan-links';
import type { ScanSetup } from './setup';

export function doubtfulLinkWarnings(circuit: Circuit, { chains, links }: ScanSetup): string[] {
  const stated = new Map(links.map(({ from, to, inverted }) => [`${from} ${to}`, inverted]));
  const doubtful = chains.flatMap((chain) =>
    chain.slice(1).flatMap((to, place) => {
      const from = chain[place];
      const key = `${from} ${to}`;
      const polarity = stated.has(key) ? stated.get(key) : shownPolarity(circuit, from, to);
      return polarity === null ? `${circuit.flipFlops[from].name} to ${circuit.flipFlops[to].name}` : [];
    }),
  );
  if (doubtful.length === 0) return [];
  return [
    `It is not known whether these given links invert, and they are taken not to: ${listNames(doubtful)}. ` +
      "A DEF that names each cell's IN and OUT pins settles it (--chain @FILE).",
  ];
}
