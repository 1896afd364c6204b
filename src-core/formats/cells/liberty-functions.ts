/** The functions of a Liberty cell as formulas, whose variables are its pins and then its stored bits. */
import type { Formula } from '../../design/formula';
import { canonical } from '../logic/decompose';
import { locate } from '../text';
import { parseFunction } from './function-text';
import { faultAt, type Attribute } from './liberty-groups';
import type { LibertyPins } from './liberty-pins';

/** How far one pin's function may lead through those of others. */
const MAX_INDIRECTIONS = 4;

/** The stored bit of that name, if any. `bit` is the caller's index in a multi-bit bank. */
type StoredBits = (name: string, bit: number) => Formula | undefined;

export function functionOf(attributes: ReadonlyMap<string, Attribute> | undefined): Attribute | undefined {
  return attributes?.get('function') ?? attributes?.get('state_function');
}

export class LibertyFunctions {
  private readonly pinIndex: Map<string, number>;
  private indirections = 0;

  constructor(
    private readonly found: LibertyPins,
    private readonly stored: StoredBits,
  ) {
    this.pinIndex = new Map(found.pins.map(({ name }, index) => [name, index]));
  }

  /** The name of a bus or bundle stands for its pin at `bit`. */
  pinNamed(name: string, bit: number): number | undefined {
    return this.pinIndex.get(this.found.vectors.get(name)?.at(bit) ?? name);
  }

  parse(attribute: Attribute, bit: number): Formula {
    if (this.indirections++ > MAX_INDIRECTIONS)
      throw faultAt(attribute, 'the functions of these pins refer to each other');
    const formula = parseFunction(
      attribute.value,
      (name) => this.variable(name, bit),
      () => locate(attribute.source, attribute.offset),
    );
    this.indirections--;
    return canonical(formula);
  }

  variable(name: string, bit: number): Formula | undefined {
    const stored = this.stored(name, bit);
    const pin = this.pinNamed(name, bit);
    if (stored !== undefined || pin === undefined) return stored;
    const { attributes, bit: ownBit } = this.found.pins[pin];
    const written = functionOf(attributes);
    // A tri-state pin is read as itself, not as its function, since another driver may set it.
    return !written || attributes.has('three_state') ? pin : this.parse(written, ownBit);
  }
}
