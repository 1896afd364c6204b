/** The instances of a design, packed: as objects, a million of them take 300 MB. */
import { grown } from '../engines/arrays';
import type { Cell, CellPin } from './cell';
import type { Instances } from './design';
import type { SourceLocation } from './errors';
import { WordList } from './packed-lists';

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

/** The fields of an instance's row. A line or column of 0 is none, and so is a name of −1. */
const [OUTLINE, PARENT, FIRST_PIN, NAME, FILE, LINE, COLUMN, ROW_LENGTH] = [0, 1, 2, 3, 4, 5, 6, 7];
const FIRST_CAPACITY = 256;

export class InstanceList implements Instances {
  length = 0;
  pinCount = 0;
  private readonly names = new WordList();
  private readonly stems = new Map<number, string>();
  /** A new entry wherever the file changes. */
  private readonly files: string[] = [];
  private rows = new Int32Array(FIRST_CAPACITY * ROW_LENGTH);
  private nets = new Int32Array(FIRST_CAPACITY);
  private readonly outlines: Outline[] = [];
  private readonly outlinesByCell = new Map<Cell, number>();
  private readonly outlinesBySupplies = new Map<string, number>();

  constructor(private readonly netNames: readonly string[]) {}

  add(cell: Cell, name: string, nets: readonly number[], place: Place, supplies?: readonly string[]): number {
    let outline = this.outlinesByCell.get(cell);
    if (outline === undefined)
      this.outlinesByCell.set(cell, (outline = this.outlines.push({ cell, pins: cell.pins }) - 1));
    const { at } = place;
    const { files, pinCount } = this;
    const row = this.length * ROW_LENGTH;
    if (row === this.rows.length) this.rows = grown(this.rows, row);
    if (pinCount + nets.length > this.nets.length) this.nets = grown(this.nets, pinCount + nets.length);
    if (row === 0 || at.file !== files[files.length - 1]) files.push(at.file);
    const { rows } = this;
    rows[row + OUTLINE] = supplies?.length ? this.withSupplies(outline, supplies) : outline;
    rows[row + PARENT] = place.parent;
    rows[row + FIRST_PIN] = pinCount;
    rows[row + NAME] = name === '' ? -1 : this.names.length;
    rows[row + FILE] = files.length - 1;
    rows[row + LINE] = at.line ?? 0;
    rows[row + COLUMN] = at.column ?? 0;
    if (name !== '') this.names.push(name);
    for (let pin = 0; pin < nets.length; pin++) this.nets[pinCount + pin] = nets[pin];
    this.pinCount += nets.length;
    return this.length++;
  }

  setParent(instance: number, parent: number): void {
    this.rows[instance * ROW_LENGTH + PARENT] = parent;
  }

  setStem(instance: number, stem: string): void {
    this.stems.set(instance, stem);
  }

  nameOf(instance: number): string {
    const name = this.rows[instance * ROW_LENGTH + NAME];
    return name < 0 ? this.netNames[this.netAt(this.firstPinOf(instance))] : this.names.get(name);
  }

  stemOf(instance: number): string {
    return this.stems.get(instance) ?? this.nameOf(instance);
  }

  cellOf(instance: number): Cell {
    return this.outlines[this.rows[instance * ROW_LENGTH + OUTLINE]].cell;
  }

  parentOf(instance: number): number {
    return this.rows[instance * ROW_LENGTH + PARENT];
  }

  locationOf(instance: number): SourceLocation {
    const row = instance * ROW_LENGTH;
    const [file, line, column] = [
      this.files[this.rows[row + FILE]],
      this.rows[row + LINE],
      this.rows[row + COLUMN],
    ];
    return column > 0 ? { file, line, column } : line > 0 ? { file, line } : { file };
  }

  pinsOf(instance: number): readonly CellPin[] {
    return this.outlines[this.rows[instance * ROW_LENGTH + OUTLINE]].pins;
  }

  firstPinOf(instance: number): number {
    return this.rows[instance * ROW_LENGTH + FIRST_PIN];
  }

  netAt(pin: number): number {
    return this.nets[pin];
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
