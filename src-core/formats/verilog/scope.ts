/** The nets of one instance of a module. Each is made at its first use, so unused wires cost nothing. */
import { TOP } from '../../design/design';
import type { DesignBuilder } from '../../design/design-builder';
import { InputError, type SourceLocation } from '../../design/errors';
import type { Place } from '../../design/instance-list';
import { MAX_BUS_WIDTH } from '../limits';
import { LocalNets } from '../local-nets';
import type { Module } from './module';
import { widthOf, type Expression, type Range } from './syntax';

/** A whole scalar, or one bit of a bus by its index. */
export interface Bit {
  readonly name: string;
  readonly index?: number;
}

export function bitName({ name, index }: Bit): string {
  return index === undefined ? name : `${name}[${index}]`;
}

export function tooWide(at: SourceLocation): InputError {
  return new InputError(`an expression may have at most ${MAX_BUS_WIDTH} bits`, at);
}

function bitsInRange(name: string, range: Range): Bit[] {
  if (range.left === range.right) return [{ name, index: range.right }];
  const step = range.left >= range.right ? 1 : -1;
  return Array.from({ length: widthOf(range) }, (_, bit) => ({ name, index: range.right + bit * step }));
}

const busesByModule = new WeakMap<Module, Set<string>>();

/** Looked up for every connection. A flat netlist has few buses and many wires, so this set fits the CPU cache. */
function busesOf(module: Module): ReadonlySet<string> {
  let buses = busesByModule.get(module);
  if (!buses) {
    busesByModule.set(module, (buses = new Set()));
    for (const [name, { range }] of module.declarations) if (range) buses.add(name);
  }
  return buses;
}

export class Scope {
  /** Set once the instance's connections are known. */
  instance = TOP;
  private readonly nets: LocalNets;
  private readonly buses: ReadonlySet<string>;

  /** `prefix` is the instance's path with a closing slash; empty at the top. */
  constructor(
    readonly design: DesignBuilder,
    readonly module: Module,
    readonly prefix: string,
    /** The whole module counts as one cell. */
    readonly isModel = false,
  ) {
    this.nets = new LocalNets(design, prefix);
    this.buses = busesOf(module);
  }

  placeAt(at: SourceLocation): Place {
    return { at, parent: this.instance };
  }

  isScalar(expression: Expression): expression is string {
    return typeof expression === 'string' && (this.buses.size === 0 || !this.buses.has(expression));
  }

  scalar(name: string): number {
    return this.nets.named(name);
  }

  net(bit: Bit): number {
    return bit.index === undefined
      ? this.scalar(bit.name)
      : this.nets.keyed(this.key(bit), bitName(bit), true);
  }

  /** Makes a port's bit the very net that the parent connects. False if it has another net already. */
  bind(bit: Bit, net: number): boolean {
    return this.nets.bind(this.key(bit), net);
  }

  /** Of a name, a select or a concatenation of them, from the lowest up. */
  bits(expression: Expression, at: SourceLocation): Bit[] {
    if (typeof expression === 'string') {
      const range = this.module.declarations.get(expression)?.range;
      return range ? bitsInRange(expression, range) : [{ name: expression }];
    }
    if (expression.type === 'select') return this.selected(expression.name, expression, at);
    if (expression.type !== 'concatenation' || expression.times !== 1) {
      throw new InputError(
        'an output or an assignment must drive a net, not a constant or an expression',
        at,
      );
    }
    let width = 0;
    return [...expression.parts].reverse().flatMap((part) => {
      const bits = this.bits(part, at);
      if ((width += bits.length) > MAX_BUS_WIDTH) throw tooWide(at);
      return bits;
    });
  }

  private selected(name: string, { left, right }: Range, at: SourceLocation): Bit[] {
    const range = this.module.declarations.get(name)?.range;
    const written = (): string => `${name}[${left === right ? left : `${left}:${right}`}]`;
    if (!range) throw new InputError(`${written()} selects from a net that is not declared as a bus`, at);
    const isInside = (index: number): boolean => (index - range.left) * (index - range.right) <= 0;
    if (!isInside(left) || !isInside(right) || (left - right) * (range.left - range.right) < 0) {
      throw new InputError(`${written()} does not fit the declared range [${range.left}:${range.right}]`, at);
    }
    return bitsInRange(name, { left, right });
  }

  /** No name holds a space, so bit 0 of `a` stays apart from the escaped name `a[0]`. */
  private key({ name, index }: Bit): string {
    return index === undefined ? name : `${name} ${index}`;
  }
}
