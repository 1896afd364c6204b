/** The stored bits of a Liberty cell, from its `ff`, `latch` and bank groups. */
import type { CellStore } from '../../design/cell';
import { FALSE, not, type Formula } from '../../design/formula';
import { LibertyFunctions } from './liberty-functions';
import { faultAt, groupsOf, type Attribute, type Group } from './liberty-groups';
import type { LibertyPins } from './liberty-pins';

const MAX_BANK_BITS = 256;

/** One way in which a library says what a cell stores. */
export interface Storage {
  readonly functions: LibertyFunctions;
  /** Called once all outputs are parsed. */
  stores(): CellStore[];
}

export interface StoredBit {
  readonly group: Group;
  readonly bit: number;
}

export function storedBitsOf(cell: Group): StoredBit[] {
  return groupsOf(cell, 'ff', 'ff_bank', 'latch', 'latch_bank').flatMap((group) => {
    const length = Number(group.names.at(2) ?? 1);
    if (!Number.isInteger(length) || length < 1 || length > MAX_BANK_BITS)
      throw faultAt(group, `a bank must have 1 to ${MAX_BANK_BITS} bits`);
    return Array.from({ length }, (_, bit) => ({ group, bit }));
  });
}

function dataOf({ attributes }: Group): Attribute | undefined {
  return attributes.get('next_state') ?? attributes.get('data_in');
}

export function isLatchBit({ group }: StoredBit): boolean {
  return group.type.startsWith('latch');
}

export function isSetResetOrTwoPhase({ group }: StoredBit): boolean {
  return group.attributes.has('enable_also') || !dataOf(group);
}

function storeOf(functions: LibertyFunctions, stored: StoredBit): CellStore {
  const { group, bit } = stored;
  const formulaOf = (attribute: Attribute | undefined): Formula | null =>
    attribute ? functions.parse(attribute, bit) : null;
  const [clear, preset] = ['clear', 'preset'].map((name) => formulaOf(group.attributes.get(name)));
  return {
    name: group.type === 'latch' ? group.names[0] : `${group.names[0]}${bit}`,
    isLatch: isLatchBit(stored),
    data: formulaOf(dataOf(group)) ?? FALSE,
    clock: formulaOf(group.attributes.get('clocked_on') ?? group.attributes.get('enable')),
    asynchronous: [
      ...(clear === null ? [] : [{ when: clear, value: 0 as const }]),
      ...(preset === null ? [] : [{ when: preset, value: 1 as const }]),
    ],
  };
}

export function groupStorage(found: LibertyPins, bits: readonly StoredBit[]): Storage {
  const functions = new LibertyFunctions(found, (name, askedBit) => {
    const [, stem, place] = /^(.*)\[(\d+)\]$/.exec(name) ?? ['', name, String(askedBit)];
    for (const side of [0, 1]) {
      const stored = bits.findIndex(
        ({ group, bit }) => group.names[side] === stem && (group.names.length < 3 || bit === Number(place)),
      );
      if (stored >= 0) return side === 0 ? found.pins.length + stored : not(found.pins.length + stored);
    }
    return undefined;
  });
  return { functions, stores: () => bits.map((bit) => storeOf(functions, bit)) };
}
