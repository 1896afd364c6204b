import { grown } from './arrays';

/**
 * Interns lists of integers: equal lists get the same number, from 0 up. It is several times faster than a `Map` of
 * strings.
 */
export class ListTable {
  size = 0;
  /** List `i` lies in `items` from `starts[i]` to `starts[i + 1]`. The one being written follows, up to `end`. */
  private items = new Int32Array(256);
  private starts = new Int32Array(64);
  private end = 0;
  private hashes = new Int32Array(64);
  /** The hash table. Each slot holds a list's number plus one, or 0 when it is empty. */
  private slots = new Int32Array(128);

  /** Appends a part to the list being written. Lists that are cut into parts differently count as different. */
  write(part: readonly number[]): void {
    if (this.end + part.length >= this.items.length)
      this.items = grown(this.items, this.end + part.length + 1);
    const { items } = this;
    items[this.end++] = part.length;
    for (const item of part) items[this.end++] = item;
  }

  /** Ends the list being written, and gives its number. */
  finish(): number {
    const { items, end, slots } = this;
    const start = this.starts[this.size];
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ items[at], 0x9e3779b1) + 1;
    hash ^= hash >>> 15;
    let slot = hash & (slots.length - 1);
    for (; slots[slot] > 0; slot = (slot + 1) & (slots.length - 1)) {
      if (this.hashes[slots[slot] - 1] !== hash || !this.isBeingWritten(slots[slot] - 1)) continue;
      this.end = start;
      return slots[slot] - 1;
    }
    this.hashes[this.size++] = hash;
    slots[slot] = this.size;
    if (this.size === this.starts.length) this.grow();
    this.starts[this.size] = end;
    return this.size - 1;
  }

  clone(): ListTable {
    return Object.assign(new ListTable(), this, {
      items: this.items.slice(),
      starts: this.starts.slice(),
      hashes: this.hashes.slice(),
      slots: this.slots.slice(),
    });
  }

  private isBeingWritten(list: number): boolean {
    const { items, starts, end } = this;
    const offset = starts[list] - starts[this.size];
    if (starts[list + 1] !== end + offset) return false;
    for (let at = starts[this.size]; at < end; at++) if (items[at] !== items[at + offset]) return false;
    return true;
  }

  private grow(): void {
    this.starts = grown(this.starts, 0);
    this.hashes = grown(this.hashes, 0);
    const slots = (this.slots = new Int32Array(2 * this.starts.length));
    for (let list = 0; list < this.size; list++) {
      let slot = this.hashes[list] & (slots.length - 1);
      while (slots[slot] > 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = list + 1;
    }
  }
}
