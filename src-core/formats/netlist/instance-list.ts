/** The cells of a netlist as the user wrote them, packed: as objects, a million of them take 300 MB. */
import type { Instance } from '../../circuit/circuit';
import { IntList, WordList } from '../../circuit/packed-lists';

/** Its net is the builder's handle. */
export type Pin = Instance['pins'][number];

/** All of an instance but its name and nets, which most instances of a cell share. */
interface Outline {
  readonly cell: string;
  readonly pins: readonly Omit<Pin, 'net'>[];
}

function fits(outline: Outline, pins: readonly Pin[]): boolean {
  return (
    outline.pins.length === pins.length &&
    outline.pins.every(
      ({ name, isOutput }, place) => name === pins[place].name && isOutput === pins[place].isOutput,
    )
  );
}

/** Of the ways to connect a cell, so many are remembered: enough for a primitive's usual numbers of inputs. */
const OUTLINES_PER_CELL = 8;

export class InstanceList {
  private readonly names = new WordList();
  private readonly outlineOf = new IntList();
  private readonly firstNetOf = new IntList();
  private readonly nets = new IntList();
  private readonly outlines: Outline[] = [];
  private readonly outlinesByCell = new Map<string, number[]>();

  get length(): number {
    return this.names.length;
  }

  /** Gives its index. `connect` must follow, once the nets are known. */
  add(name: string): number {
    this.names.push(name);
    this.outlineOf.push(0);
    this.firstNetOf.push(0);
    return this.length - 1;
  }

  connect(instance: number, cell: string, pins: readonly Pin[]): void {
    this.outlineOf.set(instance, this.sharedOutline(cell, pins));
    this.firstNetOf.set(instance, this.nets.length);
    for (const { net } of pins) this.nets.push(net);
  }

  nameOf(instance: number): string {
    return this.names.get(instance);
  }

  get(instance: number): Instance {
    const { cell, pins } = this.outlines[this.outlineOf.get(instance)];
    const first = this.firstNetOf.get(instance);
    return {
      name: this.nameOf(instance),
      cell,
      pins: pins.map(({ name, isOutput }, place) => ({ name, net: this.nets.get(first + place), isOutput })),
    };
  }

  addPins(instance: number, more: readonly Pin[]): void {
    const { cell, pins } = this.get(instance);
    this.connect(instance, cell, [...pins, ...more]);
  }

  moveOutput(instance: number, from: number, to: number): void {
    const first = this.firstNetOf.get(instance);
    this.get(instance).pins.forEach(({ net, isOutput }, place) => {
      if (isOutput && net === from) this.nets.set(first + place, to);
    });
  }

  private sharedOutline(cell: string, pins: readonly Pin[]): number {
    let known = this.outlinesByCell.get(cell);
    if (!known) this.outlinesByCell.set(cell, (known = []));
    for (const outline of known) if (fits(this.outlines[outline], pins)) return outline;
    if (known.unshift(this.outlines.length) > OUTLINES_PER_CELL) known.pop();
    return this.outlines.push({ cell, pins }) - 1;
  }
}
