import type { TestPair } from '../../../src-core/faults/test-pair';

const MAX_SHOWN = 12;

/** For vectors too wide to read as bits: "2: ↑a ↓b". `sources` are the inputs, then the flip-flops. */
export function changesOf({ v1, v2 }: TestPair, sources: readonly string[]): string {
  const [first, second] = [v1.inputs + v1.state, v2.inputs + v2.state];
  const changes = sources.flatMap((name, at) =>
    first[at] === second[at] ? [] : (second[at] === '1' ? '↑' : '↓') + name,
  );
  return `${changes.length}: ${changes.slice(0, MAX_SHOWN).join(' ')}${changes.length > MAX_SHOWN ? ' …' : ''}`;
}
