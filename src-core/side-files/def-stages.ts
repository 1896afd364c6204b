/** What a cell of a DEF chain is in the circuit: its flip-flops, and whether the pins that the file names invert. */
import { NO_CELL, type Circuit } from '../circuit/circuit';
import { originOf, type Origin } from '../circuit/origin';
import type { Cell } from '../design/cell';
import { OPEN } from '../design/design';
import { literalOf, variablesOf } from '../design/formula';
import { commonPolarity, waysInto, waysOut, type Polarity } from '../design/polarity';
import { range } from '../engines/arrays';
import type { SourceText } from '../formats/text';
import type { DefCell } from './def-syntax';
import { flipFlopFinder, unescaped, type NameFinder } from './names';

export interface Stage {
  readonly name: string;
  /** Equal for two mentions of one cell. */
  readonly key: string;
  /** In shift order. None for a buffer, a lock-up latch and the like. */
  readonly flipFlops: readonly number[];
  /** From the IN pin to the first flip-flop; without flip-flops, to the OUT pin. */
  readonly entry: Polarity;
  /** From the last flip-flop to the OUT pin. */
  readonly exit: Polarity;
  /** The netlist leaves the OUT pin open, so the file tells of other wiring than the netlist has. */
  readonly isRewired?: boolean;
  /** An end that the chain lists among its cells too, so that a new order may have put it there. */
  readonly isMovable?: boolean;
  /** A black box or a module, whose path from IN to OUT is unknown. */
  readonly isOpaque?: boolean;
}

function pinNamed(
  { pins }: Cell,
  name: string | undefined,
  direction: 'input' | 'output',
): number | undefined {
  const wanted = name && unescaped(name).toLowerCase();
  const pin = pins.findIndex((own) => own.direction === direction && own.name.toLowerCase() === wanted);
  return pin < 0 ? undefined : pin;
}

/** The cell's flip-flops, by their index in `stores`, in runs that each shift from one scan input. */
function shiftRuns({ pins, stores }: Cell): number[][] {
  const bits = range(stores.length).filter((bit) => !stores[bit].isLatch);
  const aheadOf = (bit: number): number => {
    const { scan } = stores[bit];
    return ((scan && literalOf(scan.input)?.variable) ?? -1) - pins.length;
  };
  const runs = bits.filter((bit) => aheadOf(bit) < 0).map((head) => [head]);
  for (const run of runs) for (const ahead of run) run.push(...bits.filter((bit) => aheadOf(bit) === ahead));
  return runs.flat().length === bits.length ? runs : [bits];
}

export class StageFinder {
  private readonly origin: Origin;
  private readonly findFlipFlop: NameFinder;
  /** By instance of the design. */
  private readonly flipFlopsIn = new Map<number, number[]>();
  private instancesByName?: Map<string, number>;
  private readonly signs: readonly (readonly [string, string])[];

  constructor(
    { text }: SourceText,
    private readonly circuit: Circuit,
  ) {
    this.origin = originOf(circuit);
    this.findFlipFlop = flipFlopFinder(circuit);
    circuit.flipFlops.forEach(({ net }, flipFlop) => {
      const instance = circuit.cellOf[net];
      if (instance !== NO_CELL)
        this.flipFlopsIn.set(instance, [...(this.flipFlopsIn.get(instance) ?? []), flipFlop]);
    });
    // The header may choose other signs than `/` and `[]`.
    const divider = /^[ \t]*DIVIDERCHAR\s+"(.)"/im.exec(text)?.[1] ?? '/';
    const brackets = /^[ \t]*BUSBITCHARS\s+"(..)"/im.exec(text)?.[1] ?? '[]';
    this.signs = [
      [divider, '/'],
      [brackets[0], '['],
      [brackets[1], ']'],
    ];
  }

  stageOf(written: DefCell): Stage {
    const { name } = written;
    const { instances } = this.origin.design;
    const pins = {
      input: written.input && this.plain(written.input),
      output: written.output && this.plain(written.output),
    };
    const flipFlop = this.findFlipFlop(name) ?? this.findFlipFlop(this.plain(name));
    const instance =
      flipFlop === undefined
        ? this.instanceNamed(name)
        : this.circuit.cellOf[this.circuit.flipFlops[flipFlop].net];
    if (instance === NO_CELL) {
      if (flipFlop !== undefined)
        return { name, key: `#${flipFlop}`, flipFlops: [flipFlop], entry: false, exit: false };
      return { name, key: unescaped(name), flipFlops: [], entry: null, exit: false };
    }
    if (this.flipFlopsIn.has(instance)) return this.storingStage({ name, ...pins }, instance, flipFlop);
    const cell = instances.cellOf(instance);
    const isOpaque = cell.role === 'black-box' || cell.role === 'module';
    return {
      name,
      key: unescaped(name),
      flipFlops: [],
      entry: passage(cell, { name, ...pins }),
      exit: false,
      isOpaque,
    };
  }

  /** The flip-flops in a cell of the COMPONENTS section. A gate merely named like a flip-flop's net has none. */
  flipFlopsOfComponent(name: string): readonly number[] {
    const instance = this.instanceNamed(name);
    if (instance !== NO_CELL) return this.flipFlopsIn.get(instance) ?? [];
    const plain = unescaped(this.plain(name));
    const flipFlop = this.findFlipFlop(plain);
    const isOwnName = (own: string): boolean => unescaped(own).toLowerCase() === plain.toLowerCase();
    return flipFlop !== undefined && isOwnName(this.circuit.flipFlops[flipFlop].name) ? [flipFlop] : [];
  }

  /** `only` is set where the file names one flip-flop, and not a multi-bit cell. */
  private storingStage(written: DefCell, instance: number, only: number | undefined): Stage {
    const { instances } = this.origin.design;
    const cell = instances.cellOf(instance);
    const all = this.flipFlopsIn.get(instance) ?? [];
    const [input, output] = [
      pinNamed(cell, written.input, 'input'),
      pinNamed(cell, written.output, 'output'),
    ];
    const outputPin = output === undefined ? undefined : instances.firstPinOf(instance) + output;
    const isRewired = outputPin !== undefined && instances.netAt(outputPin) === OPEN;
    const stage = (flipFlops: number[], entry: Polarity, exit: Polarity): Stage => ({
      ...{ name: written.name, key: `#${flipFlops[0]}` },
      ...{ flipFlops, entry, exit, isRewired },
    });
    const bits = range(cell.stores.length).filter((bit) => !cell.stores[bit].isLatch);
    if (bits.length !== all.length) {
      // A Verilog model has no formulas, but its output may be the flip-flop's own net.
      const isOwnNet =
        outputPin !== undefined && this.origin.pinNets[outputPin] === this.circuit.flipFlops[all[0]].net;
      const isOnlyOutput = cell.pins.filter(({ direction }) => direction === 'output').length === 1;
      return stage(all, false, isOwnNet || (written.output === undefined && isOnlyOutput) ? false : null);
    }
    const run = only === undefined ? runBetween(cell, input, output) : [bits[all.indexOf(only)]];
    const lastBit = cell.pins.length + run[run.length - 1];
    const isUnknownPin =
      written.output !== undefined && !cell.pins.some(({ name }) => name === written.output);
    return stage(
      run.map((bit) => all[bits.indexOf(bit)]),
      entryOf(cell, run[0], input),
      output === undefined && isUnknownPin ? null : commonPolarity(waysOut(cell, lastBit, output)),
    );
  }

  private plain(name: string): string {
    return this.signs.reduce((text, [own, usual]) => text.replaceAll(own, usual), name);
  }

  instanceNamed(name: string): number {
    const { instances } = this.origin.design;
    if (!this.instancesByName) {
      this.instancesByName = new Map();
      // Backwards, so that a model wins over the statements inside it, which may share its name.
      for (let instance = instances.length - 1; instance >= 0; instance--)
        this.instancesByName.set(unescaped(instances.nameOf(instance)), instance);
    }
    return this.instancesByName.get(unescaped(this.plain(name))) ?? NO_CELL;
  }
}

/** A multi-bit cell with several scan inputs is listed once for each. Otherwise the entry stands for all its bits. */
function runBetween(cell: Cell, input: number | undefined, output: number | undefined): number[] {
  const runs = shiftRuns(cell);
  const fitting = runs.find((run) => {
    const { scan } = cell.stores[run[0]];
    const isFed = scan !== undefined && input !== undefined && variablesOf(scan.input).has(input);
    return (
      isFed &&
      output !== undefined &&
      waysOut(cell, cell.pins.length + run[run.length - 1], output).length > 0
    );
  });
  return fitting ?? runs.flat();
}

/** A pin that the cell lacks is the scan input of the cell that will replace it. */
function entryOf({ stores }: Cell, bit: number, input: number | undefined): Polarity {
  const { scan, data } = stores[bit];
  const ways = input === undefined ? [] : waysInto(scan?.multiplexed ?? data, input);
  return ways.length > 0 ? commonPolarity(ways) : (literalOf(scan?.input ?? data)?.isInverted ?? false);
}

function passage(cell: Cell, written: DefCell): Polarity {
  const [input, output] = [pinNamed(cell, written.input, 'input'), pinNamed(cell, written.output, 'output')];
  const inputs = input === undefined ? range(cell.pins.length) : [input];
  return commonPolarity(inputs.flatMap((pin) => waysOut(cell, pin, output)));
}
