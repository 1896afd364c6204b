/**
 * Many faults in two flat arrays, which cross between threads cheaply. A fault's record is its start, its
 * direction, its endpoint, its length, and then only those pins at which its path had a choice.
 */
import type { Circuit } from '../../circuit/circuit';
import type { Fault } from '../../circuit/path';
import { fanoutPins, gateOfPin } from '../../circuit/structure';
import { grown } from '../../engines/arrays';
import type { Prefix } from './cursor';

const [START, RISING, ENDPOINT, LENGTH, CHOICES] = [0, 1, 2, 3, 4];

export interface PackedFaults {
  readonly size: number;
  /** Fault `i` lies in `records` from `offsets[i]` to `offsets[i + 1]`. */
  readonly offsets: Int32Array;
  readonly records: Int32Array;
}

export const NO_FAULTS: PackedFaults = { size: 0, offsets: new Int32Array(1), records: new Int32Array(0) };

export function startOf({ offsets, records }: PackedFaults, index: number): number {
  return records[offsets[index] + START];
}

export function lengthOf({ offsets, records }: PackedFaults, index: number): number {
  return records[offsets[index] + LENGTH];
}

export function faultAt(circuit: Circuit, { offsets, records }: PackedFaults, index: number): Fault {
  const fanouts = fanoutPins(circuit);
  const gates = gateOfPin(circuit);
  const record = offsets[index];
  const pins: number[] = [];
  let choice = record + CHOICES;
  for (let net = records[record + START]; pins.length < records[record + LENGTH];) {
    const first = fanouts.start[net];
    const pin = fanouts.start[net + 1] - first > 1 ? records[choice++] : fanouts.items[first];
    pins.push(pin);
    net = gates[pin];
  }
  return {
    start: records[record + START],
    rising: records[record + RISING] === 1,
    pins,
    endpoint: records[record + ENDPOINT],
  };
}

export class FaultPacker {
  size = 0;
  private offsets = new Int32Array(16);
  private records = new Int32Array(64);
  private readonly fanoutStart: Int32Array;

  constructor(private readonly circuit: Circuit) {
    this.fanoutStart = fanoutPins(circuit).start;
  }

  add({ start, rising, pins }: Prefix, endpoint: number): void {
    let end = this.reserve(CHOICES + pins.length);
    const { records, fanoutStart } = this;
    records[end++] = start;
    records[end++] = Number(rising);
    records[end++] = endpoint;
    records[end++] = pins.length;
    for (const pin of pins) {
      const net = this.circuit.fanins[pin];
      if (fanoutStart[net + 1] - fanoutStart[net] > 1) records[end++] = pin;
    }
    this.offsets[++this.size] = end;
  }

  copy({ offsets, records }: PackedFaults, index: number): void {
    let end = this.reserve(offsets[index + 1] - offsets[index]);
    for (let at = offsets[index]; at < offsets[index + 1]; at++) this.records[end++] = records[at];
    this.offsets[++this.size] = end;
  }

  build(): PackedFaults {
    const { size, offsets, records } = this;
    return { size, offsets: offsets.slice(0, size + 1), records: records.slice(0, offsets[size]) };
  }

  private reserve(length: number): number {
    const begin = this.offsets[this.size];
    if (this.size + 2 > this.offsets.length) this.offsets = grown(this.offsets, 0);
    if (begin + length > this.records.length) this.records = grown(this.records, begin + length);
    return begin;
  }
}
