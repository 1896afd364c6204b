/** The instances of a design, packed: as objects, a million of them take 300 MB. */
import type { Cell, CellPin } from './cell';
import type { Instances } from './design';
import type { SourceLocation } from './errors';
import { IntList, LocationList, WordList } from './packed-lists';

/** Where an instance stands. */
export interface Place {
  readonly at: SourceLocation;
  /** An instance, or `TOP`. */
  readonly parent: number;
}

/** What the instances of a cell share. */
interface Outline {
  readonly cell: Cell;
  readonly pins: readonly CellPin[];
}

export class InstanceList implements Instances {
  length = 0;
  private readonly names = new WordList();
  private readonly stems = new Map<number, string>();
  private readonly locations = new LocationList();
  private readonly outlineOf = new IntList();
  private readonly parents = new IntList();
  private readonly firstPins = new IntList();
  private readonly nets = new IntList();
  private readonly outlines: Outline[] = [];
  private readonly outlinesByCell = new Map<Cell, number>();
  private readonly outlinesBySupplies = new Map<string, number>();

  constructor(private readonly netNames: readonly string[]) {}

  get pinCount(): number {
    return this.nets.length;
  }

  add(cell: Cell, name: string, nets: readonly number[], place: Place, supplies?: readonly string[]): number {
    let outline = this.outlinesByCell.get(cell);
    if (outline === undefined)
      this.outlinesByCell.set(cell, (outline = this.outlines.push({ cell, pins: cell.pins }) - 1));
    this.outlineOf.push(supplies?.length ? this.withSupplies(outline, supplies) : outline);
    this.names.push(name);
    this.locations.push(place.at);
    this.parents.push(place.parent);
    this.firstPins.push(this.nets.length);
    for (let pin = 0; pin < nets.length; pin++) this.nets.push(nets[pin]);
    return this.length++;
  }

  setParent(instance: number, parent: number): void {
    this.parents.set(instance, parent);
  }

  setStem(instance: number, stem: string): void {
    this.stems.set(instance, stem);
  }

  nameOf(instance: number): string {
    return this.names.get(instance) || this.netNames[this.netAt(this.firstPinOf(instance))];
  }

  stemOf(instance: number): string {
    return this.stems.get(instance) ?? this.nameOf(instance);
  }

  cellOf(instance: number): Cell {
    return this.outlines[this.outlineOf.get(instance)].cell;
  }

  parentOf(instance: number): number {
    return this.parents.get(instance);
  }

  locationOf(instance: number): SourceLocation {
    return this.locations.get(instance);
  }

  pinsOf(instance: number): readonly CellPin[] {
    return this.outlines[this.outlineOf.get(instance)].pins;
  }

  firstPinOf(instance: number): number {
    return this.firstPins.get(instance);
  }

  netAt(pin: number): number {
    return this.nets.get(pin);
  }

  private withSupplies(plain: number, supplies: readonly string[]): number {
    const key = `${plain} ${supplies.join(' ')}`;
    let outline = this.outlinesBySupplies.get(key);
    if (outline === undefined) {
      const { cell } = this.outlines[plain];
      const pins = [...cell.pins, ...supplies.map((name): CellPin => ({ name, direction: 'supply' }))];
      this.outlinesBySupplies.set(key, (outline = this.outlines.push({ cell, pins }) - 1));
    }
    return outline;
  }
}
