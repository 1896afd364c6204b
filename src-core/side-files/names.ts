import type { Circuit } from '../circuit/circuit';

export type NameFinder = (name: string) => number | undefined;

/** Verilog and DEF escape names with backslashes, and tools differ in which of them they keep. */
export function unescaped(name: string): string {
  return name.replace(/\\|\s/g, '');
}

/** The name as it is; else without escapes; else in any letter case, where only one name fits. */
export function finderOf(entries: readonly (readonly [string, number])[]): NameFinder {
  const spellings = [
    (name: string): string => name,
    unescaped,
    (name: string): string => unescaped(name).toLowerCase(),
  ];
  const indices = spellings.map((spell) => {
    const index = new Map<string, number | undefined>();
    for (const [name, value] of entries) {
      const key = spell(name);
      index.set(key, index.has(key) && index.get(key) !== value ? undefined : value);
    }
    return (name: string): number | undefined => index.get(spell(name));
  });
  return (name) => indices.reduce<number | undefined>((found, index) => found ?? index(name), undefined);
}

/** Finds an input or a flip-flop, the latter by its own name or its output's. Gives the source's net. */
export function sourceFinder({ names, inputCount, flipFlops, aliases = [] }: Circuit): NameFinder {
  const own = new Map(flipFlops.map(({ name, net }) => [name, net]));
  const nets = names.slice(0, inputCount + flipFlops.length).map((name, net) => [name, net] as const);
  const others = aliases.filter(({ net }) => net < nets.length).map(({ name, net }) => [name, net] as const);
  return finderOf([...own, ...[...nets, ...others].filter(([name]) => !own.has(name))]);
}

/** Gives an index into `flipFlops`. */
export function flipFlopFinder(circuit: Circuit): NameFinder {
  const find = sourceFinder(circuit);
  return (name) => {
    const index = (find(name) ?? -1) - circuit.inputCount;
    return index >= 0 ? index : undefined;
  };
}
