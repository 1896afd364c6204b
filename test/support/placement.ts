/** Placements for tests, and wire by the definition. */
import { Random } from '../../src-core/engines/random';
import { readPlacement } from '../../src-core/side-files/placement-def';
import { fileOf } from './designs';

/** `origins` has `[x, y]` in µm by name. `more` follows the components. */
export function defOf(origins, more = '') {
  const entries = Object.entries(origins).map(
    ([name, [x, y]]) => `- ${name} DFF + PLACED ( ${1000 * x} ${1000 * y} ) N ;\n`,
  );
  const header =
    'VERSION 5.8 ;\nDESIGN top ;\nUNITS DISTANCE MICRONS 1000 ;\nDIEAREA ( 0 0 ) ( 100000 100000 ) ;\n';
  return `${header}COMPONENTS ${entries.length} ;\n${entries.join('')}END COMPONENTS\n${more}END DESIGN\n`;
}

export function randomOrigins({ flipFlops }, seed) {
  const random = new Random(seed);
  return Object.fromEntries(flipFlops.map(({ name }) => [name, [random.below(100), random.below(100)]]));
}

export const placed = (circuit, origins, more = '') => ({
  ...circuit,
  placement: readPlacement(fileOf('placed.def', defOf(origins, more)), circuit),
});

export function wireBy(origins, chains) {
  const length = ([x, y], [otherX, otherY]) => Math.abs(x - otherX) + Math.abs(y - otherY);
  const links = chains.flatMap((chain) =>
    chain.slice(1).map((name, at) => length(origins[chain[at]], origins[name])),
  );
  return links.reduce((sum, one) => sum + one, 0);
}

export const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
