/** How a scan cell shifts. The labels name its scan pins; their polarity and the order come from the next states. */
import type { CellScan, CellStore } from '../../design/cell';
import {
  constantOf,
  literalOf,
  multiplexer,
  not,
  variablesOf,
  xor,
  type Formula,
} from '../../design/formula';
import { range } from '../../engines/arrays';
import { cofactor, forAll } from '../logic/decompose';
import type { CellLogic } from './cell-logic';
import { keyword, type LibertyPin } from './liberty-pins';

/** A pin's part in scan, as `signal_type` or `nextstate_type` gives it. */
export type ScanLabels = readonly string[];

export interface ScanReading {
  readonly stores: CellStore[];
  /** The variable of the bit at the end of the cell's own chain. */
  readonly lastBit: number;
  readonly caveats: readonly string[];
}

class ScanReader {
  private readonly enables: number[];
  private readonly inputs: number[];
  /** The variables of the flip-flops. */
  private readonly bits: number[];
  private readonly caveats = new Set<string>();

  constructor(
    private readonly logic: CellLogic,
    private readonly pins: readonly LibertyPin[],
    private readonly labels: ScanLabels,
  ) {
    const labelled = (label: RegExp): number[] => range(pins.length).filter((pin) => label.test(labels[pin]));
    this.enables = labelled(/scan_enable/);
    this.inputs = labelled(/scan_in(_inverted)?$/);
    this.bits = logic.stores.flatMap(({ isLatch }, index) => (isLatch ? [] : pins.length + index));
  }

  read(): ScanReading {
    const stores = [...this.logic.stores];
    const isScanCell = this.enables.length > 0 && this.inputs.length > 0 && this.bits.length > 0;
    const isWritten = stores.some(({ data }) => this.enables.some((pin) => variablesOf(data).has(pin)));
    if (isScanCell && isWritten) this.readMultiplexers(stores);
    else if (isScanCell) this.addMultiplexers(stores);
    const feeders = new Set(stores.flatMap(({ scan }) => (scan ? [...variablesOf(scan.input)] : [])));
    const lastBit =
      this.bits.filter((bit) => !feeders.has(bit)).at(-1) ?? this.pins.length + stores.length - 1;
    return { stores, lastBit, caveats: [...this.caveats] };
  }

  private readMultiplexers(stores: CellStore[]): void {
    for (const bit of this.bits) {
      const index = bit - this.pins.length;
      stores[index] = this.withScan(stores[index], bit) ?? stores[index];
    }
    const scans = this.bits.map((bit) => stores[bit - this.pins.length].scan);
    if (scans.every((scan) => !scan))
      this.caveats.add('labels scan pins, but its next state is no shift, so they are taken as data pins');
    // An `ff_bank` has one `next_state` for all bits, so it cannot express that each bit shifts from the one before.
    const [first] = scans;
    const order = this.statedOrder();
    if (first && order && scans.every((scan) => scan && variablesOf(scan.input).has(this.inputs[0])))
      this.chain(stores, order.slice(1), order[0], first);
  }

  private withScan(store: CellStore, bit: number): CellStore | undefined {
    const multiplexed = store.data;
    const sources = [...this.inputs, ...this.bits.filter((other) => other !== bit)];
    const readings = this.enables.flatMap((pin) =>
      [true, false].flatMap((level) => {
        const [shifted, data] = [level, !level].map((value) => cofactor(multiplexed, pin, value));
        const shift = shiftIn(shifted, sources, bit);
        if (!shift || !variablesOf(multiplexed).has(pin)) return [];
        return [{ ...store, data, scan: { ...shift, enable: level ? pin : not(pin), multiplexed } }];
      }),
    );
    return readings.find(({ scan }) => scan.condition === undefined) ?? readings.at(0);
  }

  /** A `test_cell` gives the next state without the scan multiplexer. */
  private addMultiplexers(stores: CellStore[]): void {
    const { bits, inputs, enables } = this;
    const literal = (pin: number): Formula => (this.labels[pin].endsWith('inverted') ? not(pin) : pin);
    const order = inputs.length >= bits.length ? bits : (this.statedOrder() ?? this.likelyOrder());
    const heads = order.slice(0, inputs.length);
    heads.forEach((bit, place) => {
      const enable = literal(enables.length === bits.length ? enables[place] : enables[0]);
      this.setScan(stores, bit, { enable, input: literal(inputs[place]) });
    });
    this.chain(stores, order.slice(heads.length), heads[heads.length - 1], { enable: literal(enables[0]) });
  }

  private chain(
    stores: CellStore[],
    bits: readonly number[],
    head: number,
    controls: Pick<CellScan, 'enable' | 'condition'>,
  ): void {
    const inverts = this.pins.some((pin) => keyword(pin, 'scan_pin_inverted') === 'true');
    if (inverts && bits.length > 1)
      this.caveats.add('has scan_pin_inverted, which is taken to invert every link between its bits');
    bits.forEach((bit, place) => {
      const ahead = place === 0 ? head : bits[place - 1];
      this.setScan(stores, bit, { ...controls, input: inverts ? not(ahead) : ahead });
    });
  }

  private setScan(stores: CellStore[], bit: number, scan: Omit<CellScan, 'multiplexed'>): void {
    const store = stores[bit - this.pins.length];
    const multiplexed = multiplexer(scan.enable, store.data, scan.input);
    stores[bit - this.pins.length] = { ...store, scan: { ...scan, multiplexed } };
  }

  private bitShownBy(pin: number): number | undefined {
    const output = this.logic.outputs.find((entry) => entry.pin === pin);
    return output && this.bits.find((bit) => variablesOf(output.formula).has(bit));
  }

  private orderFrom(first: number | undefined): number[] | undefined {
    if (first === this.bits[0]) return this.bits;
    return first === this.bits.at(-1) ? [...this.bits].reverse() : undefined;
  }

  private statedOrder(): number[] | undefined {
    const start = this.pins.flatMap(({ attributes }) => attributes.get('scan_start_pin') ?? []).at(0);
    const pin = this.pins.findIndex(({ name }) => name === start?.value);
    return this.inputs.length === 1 ? this.orderFrom(this.bitShownBy(pin)) : undefined;
  }

  /** The chain ends at the one bit that has a scan-out pin. */
  private likelyOrder(): number[] {
    const outs = range(this.pins.length).filter((pin) => this.labels[pin].startsWith('test_scan_out'));
    const ends = new Set(outs.flatMap((pin) => this.bitShownBy(pin) ?? []));
    const backwards = ends.size === 1 && this.inputs.length === 1 ? this.orderFrom([...ends][0]) : undefined;
    if (backwards) return [...backwards].reverse();
    this.caveats.add(
      'does not say in which order its bits shift, so first to last is assumed (--chain gives another order)',
    );
    return this.bits;
  }
}

type Shift = Pick<CellScan, 'input' | 'condition'>;

/** The source that the next state copies: always, or while the pins that override it are inactive. */
function shiftIn(next: Formula, sources: readonly number[], own: number): Shift | undefined {
  const found = sources.filter((source) => variablesOf(next).has(source));
  if (found.length !== 1) return undefined;
  const [source] = found;
  if (literalOf(next)) return { input: next };
  const ways = [source, not(source)]
    .map((input) => ({ input, condition: forAll(not(xor([next, input])), [source, own]) }))
    .filter(({ condition }) => constantOf(condition) !== 0);
  return ways.length === 1 ? ways[0] : undefined;
}

export function readScan(logic: CellLogic, pins: readonly LibertyPin[], labels: ScanLabels): ScanReading {
  return new ScanReader(logic, pins, labels).read();
}
