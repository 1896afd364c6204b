/** The stored bits of a cell with a `statetable`. Each pin's `input_map` makes a copy of the table's nodes. */
import type { CellStore } from '../../design/cell';
import { not, type Formula } from '../../design/formula';
import { formulasOf, mapFormulas, variablesIn } from './cell-logic';
import { LibertyFunctions } from './liberty-functions';
import { faultAt, type Group } from './liberty-groups';
import type { LibertyPin, LibertyPins } from './liberty-pins';
import type { Storage } from './liberty-stores';
import { storeOfNode } from './statetable-node';
import { namesIn, readStatetable, type Statetable } from './statetable-rows';

interface NodeCopy {
  readonly node: number;
  /** For each column, what stands for it in the cell. */
  readonly names: readonly string[];
}

export class TableStorage implements Storage {
  readonly functions: LibertyFunctions;
  private readonly table: Statetable;
  private readonly nodes = new Map<number, CellStore>();
  private readonly copies: NodeCopy[] = [];
  private readonly copyByKey = new Map<string, number>();

  constructor(
    private readonly found: LibertyPins,
    group: Group,
  ) {
    this.table = readStatetable(group);
    this.functions = new LibertyFunctions(found, (name, bit) => {
      const pin = this.functions.pinNamed(name, bit);
      return (pin === undefined ? undefined : this.nodeOfPin(found.pins[pin])) ?? this.node(name, [], bit);
    });
  }

  nodeOfPin({ attributes, bit }: LibertyPin): Formula | undefined {
    const node = attributes.get('internal_node');
    if (!node) return undefined;
    const formula = this.node(node.value, namesIn(attributes.get('input_map')?.value ?? ''), bit);
    if (formula === undefined) throw faultAt(node, `it has no internal node ${node.value}`);
    return formula;
  }

  stores(): CellStore[] {
    const stores: CellStore[] = [];
    // A copy may refer to a node that no pin shows, which adds one more.
    for (const copy of this.copies)
      stores.push(mapFormulas(this.storeOf(copy.node), (column) => this.column(copy, column)));
    return stores;
  }

  private node(name: string, map: readonly string[], bit: number): Formula | undefined {
    const { columns, inputCount } = this.table;
    const column = columns.indexOf(name, inputCount);
    if (column < 0) return undefined;
    const names = columns.map((own, place) => {
      const mapped = (map.at(place) ?? '-') === '-' ? own : map[place];
      return (place < inputCount ? this.found.vectors.get(mapped)?.at(bit) : undefined) ?? mapped;
    });
    const shown = this.table.complementOf.get(column);
    return shown === undefined
      ? this.bitOf({ node: column, names })
      : not(this.bitOf({ node: shown, names }));
  }

  /** Copies are one bit where they agree on all inputs that reach the node. */
  private bitOf(copy: NodeCopy): number {
    const reached = new Set([copy.node]);
    for (const column of reached) {
      if (column >= this.table.inputCount) variablesIn(formulasOf(this.storeOf(column)), reached);
    }
    const inputs = copy.names.filter((_, column) => column < this.table.inputCount && reached.has(column));
    const key = [copy.node, ...inputs].join(' ');
    let index = this.copyByKey.get(key);
    if (index === undefined) this.copyByKey.set(key, (index = this.copies.push(copy) - 1));
    return this.found.pins.length + index;
  }

  private column({ names }: NodeCopy, column: number): Formula {
    if (column >= this.table.inputCount) return this.bitOf({ node: column, names });
    const formula = this.functions.variable(names[column], 0);
    if (formula === undefined)
      throw faultAt(this.table.at, `its input ${names[column]} is no pin of the cell`);
    return formula;
  }

  private storeOf(node: number): CellStore {
    let store = this.nodes.get(node);
    if (!store) this.nodes.set(node, (store = storeOfNode(this.table, node)));
    return store;
  }
}
