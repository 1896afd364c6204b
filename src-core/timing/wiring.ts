/**
 * The whole design as timing sees it, including clock trees and scan paths, since they load the nets. A node is a set
 * of nets joined by plain assignments, and has the number of one of them.
 */
import { groupByKey, membersOf, type Groups } from '../circuit/structure';
import type { Cell } from '../design/cell';
import { TOP, type Design } from '../design/design';

export const NO_NODE = -1;
const NO_PINS = new Int32Array(0);

/** Whether timing paths start and end at this cell: a flip-flop, or a black box. */
export function isClocked({ stores, role }: Cell): boolean {
  return role === 'black-box' || stores.some(({ isLatch }) => !isLatch);
}

export class Wiring {
  /** All instances but modules, models and wires. Each follows its drivers, unless it stores or is on a loop. */
  readonly order: readonly number[];
  private readonly nodes: Int32Array;
  private readonly owners: Int32Array;
  private readonly stores = new Map<number, number[]>();
  /** The pins on each node: inputs at key `2 * (node + 1)`, and outputs at the next key. */
  private readonly pinsByNode: Groups;

  constructor(readonly design: Design) {
    const { instances, nets } = design;
    this.nodes = Int32Array.from(nets.names.keys());
    this.owners = new Int32Array(instances.pinCount);
    const cells: number[] = [];
    for (let instance = 0; instance < instances.length; instance++) {
      const first = instances.firstPinOf(instance);
      const { role } = instances.cellOf(instance);
      this.owners.fill(instance, first, first + instances.pinsOf(instance).length);
      if (role === 'wire') this.join(instances.netAt(first), instances.netAt(first + 1));
      else if (role !== 'module' && role !== 'model') cells.push(instance);
      if (instances.cellOf(instance).stores.some(({ isLatch }) => !isLatch))
        this.stores.set(this.shownAs(instance), [...this.storesIn(this.shownAs(instance)), instance]);
    }
    const keys = new Int32Array(instances.pinCount);
    for (const cell of cells)
      for (const pin of this.pinsOf(cell))
        keys[pin] = 2 * (this.nodeAt(pin) + 1) + Number(this.isOutput(pin));
    this.pinsByNode = groupByKey(keys, 2 * (nets.names.length + 1));
    this.order = this.sorted(cells);
  }

  get nodeCount(): number {
    return this.nodes.length;
  }

  nodeOf(net: number): number {
    const { nodes } = this;
    if (net < 0) return NO_NODE;
    while (nodes[net] !== net) net = nodes[net] = nodes[nodes[net]];
    return net;
  }

  nodeAt(pin: number): number {
    return this.nodeOf(this.design.instances.netAt(pin));
  }

  ownerOf(pin: number): number {
    return this.owners[pin];
  }

  nameOf(pin: number): string {
    const { instances } = this.design;
    return instances.pinsOf(this.owners[pin])[pin - instances.firstPinOf(this.owners[pin])].name;
  }

  isOutput(pin: number): boolean {
    const { instances } = this.design;
    return (
      instances.pinsOf(this.owners[pin])[pin - instances.firstPinOf(this.owners[pin])].direction === 'output'
    );
  }

  /** The instance's pins, without its supply pins. */
  pinsOf(instance: number): number[] {
    const first = this.design.instances.firstPinOf(instance);
    const pins: number[] = [];
    this.design.instances.pinsOf(instance).forEach(({ direction }, pin) => {
      if (direction !== 'supply') pins.push(first + pin);
    });
    return pins;
  }

  pinNamed(instance: number, name: string): number | undefined {
    const index = this.design.instances.pinsOf(instance).findIndex((pin) => pin.name === name);
    return index < 0 ? undefined : this.design.instances.firstPinOf(instance) + index;
  }

  /** These are pins of the instances of `order`. */
  loadsOf(node: number): Int32Array {
    return node === NO_NODE ? NO_PINS : membersOf(this.pinsByNode, 2 * node + 2);
  }

  driversOf(node: number): Int32Array {
    return node === NO_NODE ? NO_PINS : membersOf(this.pinsByNode, 2 * node + 3);
  }

  /** Whether the pin belongs to this instance, or to one inside it. */
  isInside(pin: number, instance: number): boolean {
    let holder = this.owners[pin];
    while (holder !== TOP && holder !== instance) holder = this.design.instances.parentOf(holder);
    return holder === instance;
  }

  /** The flip-flops of a cell that the user sees: itself, or those inside a Verilog model. */
  storesIn(cell: number): readonly number[] {
    return this.stores.get(cell) ?? [];
  }

  /** The cell that the user sees: the Verilog model that contains the instance, or else the instance itself. */
  shownAs(instance: number): number {
    const { instances } = this.design;
    const parent = instances.parentOf(instance);
    return parent !== TOP && instances.cellOf(parent).role === 'model' ? parent : instance;
  }

  private join(net: number, other: number): void {
    if (net >= 0 && other >= 0) this.nodes[this.nodeOf(net)] = this.nodeOf(other);
  }

  /** Topological order by depth-first search. The stack holds `cell` to visit a cell, and `~cell` to finish it. */
  private sorted(cells: readonly number[]): number[] {
    const { instances } = this.design;
    const isOpened = new Uint8Array(instances.length);
    const order: number[] = [];
    const stack = [...cells].reverse();
    for (let cell = stack.pop(); cell !== undefined; cell = stack.pop()) {
      if (cell < 0) order.push(~cell);
      if (cell < 0 || isOpened[cell]) continue;
      isOpened[cell] = 1;
      stack.push(~cell);
      if (isClocked(instances.cellOf(cell))) continue;
      for (const pin of this.pinsOf(cell)) {
        if (this.isOutput(pin)) continue;
        for (const driver of this.driversOf(this.nodeAt(pin))) stack.push(this.owners[driver]);
      }
    }
    return order;
  }
}
