/** The operators of one statement as generic gates. Its formulas, whose variables are nets, share their inverters. */
import type { DesignBuilder } from '../../design/design-builder';
import { constantOf, type Formula } from '../../design/formula';
import { Kind } from '../../design/gate-kinds';
import { CONSTANTS, numberedPins } from '../../design/generic-cells';
import type { Cell } from '../../design/cell';
import type { Place } from '../../design/instance-list';

const expressionCells = new Map<Cell, Cell>();

function expressionCell(outputCount: number, inputCount: number): Cell {
  const shell = numberedPins(outputCount, inputCount);
  let cell = expressionCells.get(shell);
  if (!cell) expressionCells.set(shell, (cell = { ...shell, name: 'assign', role: 'model' }));
  return cell;
}

export class OperatorWriter {
  private inverters: Map<number, number> | undefined;
  private readonly innerNets: number[] = [];
  private readonly firstInstance: number;

  /** Nets between the gates are called `stem~1`, `stem~2` and so on. */
  constructor(
    private readonly design: DesignBuilder,
    readonly place: Place,
    readonly stem: string,
  ) {
    this.firstInstance = design.instances.length;
  }

  drive(net: number, formula: Formula): void {
    const value = constantOf(formula);
    if (value !== null) this.design.add(CONSTANTS[value], '', [net], this.place);
    else if (typeof formula === 'number') this.design.addGate(Kind.Buf, [net, formula], this.place);
    else {
      const inputs = formula.operands.map((operand) => this.netOf(operand));
      this.design.addGate(formula.kind, [net, ...inputs], this.place);
    }
  }

  /** A net with the formula's value: the variable itself, or a new one. */
  netOf(formula: Formula): number {
    if (typeof formula === 'number') return formula;
    const [first] = formula.operands;
    const isInverter = formula.kind === Kind.Not && typeof first === 'number';
    let net = isInverter ? this.inverters?.get(first) : undefined;
    if (net === undefined) {
      net = this.design.freshNet(`${this.stem}~${this.innerNets.length + 1}`);
      this.innerNets.push(net);
      this.drive(net, formula);
      if (isInverter) (this.inverters ??= new Map()).set(first, net);
    }
    return net;
  }

  /** Wraps the gates so far in one cell, to hide the nets between them, which the user did not write. */
  enclose(): void {
    if (this.innerNets.length === 0) return;
    const { instances } = this.design;
    const inner = new Set(this.innerNets);
    const [outputs, inputs] = [new Set<number>(), new Set<number>()];
    const model = instances.length;
    for (let gate = this.firstInstance; gate < model; gate++) {
      const { role, pins } = instances.cellOf(gate);
      const first = instances.firstPinOf(gate);
      // A value that the statement shares may reach its target through a plain connection.
      if (role === 'wire' && inner.has(instances.netAt(first + 1))) outputs.add(instances.netAt(first + 1));
      if (role !== 'logic') continue;
      instances.setParent(gate, model);
      for (let pin = 0; pin < pins.length; pin++) {
        const net = instances.netAt(first + pin);
        if (!inner.has(net)) (pin === 0 ? outputs : inputs).add(net);
      }
    }
    this.design.add(
      expressionCell(outputs.size, inputs.size),
      this.stem,
      [...outputs, ...inputs],
      this.place,
    );
  }
}
