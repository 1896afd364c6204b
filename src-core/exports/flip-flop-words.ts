/** Flip-flops as a designer knows them, in the same words for the terminal, the window and the report. */
import type { FlipFlopLabel } from '../circuit/flip-flop-labels';
import { formatCount } from './figures';

export interface RegisterGroup {
  readonly module: string;
  readonly register: string;
  /** Those of the set. */
  readonly members: readonly string[];
  /** The register's flip-flops, in the set or not. */
  readonly size: number;
}

export class FlipFlopNames {
  private readonly byName: ReadonlyMap<string, FlipFlopLabel>;
  /** Some flip-flop is better known by its net, so a table needs that column. */
  readonly hasNets: boolean;

  constructor(private readonly labels: readonly FlipFlopLabel[]) {
    this.byName = new Map(labels.map((label) => [label.name, label]));
    this.hasNets = labels.some(({ net }) => net !== null);
  }

  netOf(name: string): string | null {
    return this.byName.get(name)?.net ?? null;
  }

  /** `_416_ (dpath.a[2])`. Any name that is no flip-flop's comes back as it is. */
  labelled(name: string): string {
    const net = this.netOf(name);
    return net === null ? name : `${name} (${net})`;
  }

  /** Prose, with each flip-flop labelled where it is first named. */
  annotated(text: string): string {
    const seen = new Set<string>();
    return text.replace(/[^\s,;:()]*[^\s,;:().]/g, (word) => {
      const isFirst = !seen.has(word);
      seen.add(word);
      return isFirst ? this.labelled(word) : word;
    });
  }

  /** For a crowded drawing: the best name, without its module. */
  shortLabel(name: string): string {
    const { net = null, module = '' } = this.byName.get(name) ?? {};
    return (net ?? name).slice(module === '' ? 0 : module.length + 1);
  }

  /** The module with most members first, and within it the register with most. */
  byRegister(names: readonly string[]): RegisterGroup[] {
    const keyOf = ({ module, register }: FlipFlopLabel): string => JSON.stringify([module, register]);
    const groups = new Map<string, RegisterGroup & { members: string[]; size: number }>();
    const inModule = new Map<string, number>();
    for (const name of names) {
      const label = this.byName.get(name) ?? { name, net: null, module: '', register: name };
      const { module, register } = label;
      const group = groups.get(keyOf(label)) ?? { module, register, members: [], size: 0 };
      group.members.push(name);
      groups.set(keyOf(label), group);
      inModule.set(module, (inModule.get(module) ?? 0) + 1);
    }
    for (const label of this.labels) {
      const group = groups.get(keyOf(label));
      if (group) group.size++;
    }
    const weight = ({ module }: RegisterGroup): number => inModule.get(module) ?? 0;
    return [...groups.values()].sort(
      (a, b) =>
        weight(b) - weight(a) ||
        Number(a.module > b.module) - Number(a.module < b.module) ||
        b.members.length - a.members.length,
    );
  }
}

/** Whether the groups say more than the list of their members. */
export function isWorthGrouping(groups: readonly RegisterGroup[]): boolean {
  return groups.some(({ module, size }) => module !== '' || size > 1);
}

export function moduleTitle({ module }: RegisterGroup): string {
  return module || '(top)';
}

/** "3 of 16". */
export function registerShare({ members, size }: RegisterGroup): string {
  return `${formatCount(members.length)} of ${formatCount(Math.max(size, members.length))}`;
}
