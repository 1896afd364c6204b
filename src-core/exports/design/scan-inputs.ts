/** Gives flip-flops a scan input and a scan-enable, or finds those that they have. */
import { linkInto, pinsWithNets, shownInstance, type Crossing } from '../../circuit/elaboration/scan-wiring';
import { isInverted, rootOf } from '../../circuit/elaboration/signals';
import type { Survey } from '../../circuit/elaboration/survey';
import { bypassOf, pinLiteral, pinsShowing, type PinLiteral } from '../../circuit/scan-cells/cell-shapes';
import type { CellStore } from '../../design/cell';
import { OPEN } from '../../design/design';
import { InputError } from '../../design/errors';
import type { NetlistEditor, Wire } from './editor/netlist-editor';
import type { Polarised, ScanParts, Spot } from './scan-parts';

/** Where a chain enters a flip-flop. */
export interface Inlet {
  readonly spot: Spot;
  /** The flip-flop stores the complement of what is put there. */
  readonly isInverted: boolean;
  /** What feeds it now. */
  readonly present: Wire | null;
  /** The cells of its present link, the nearest first. */
  readonly link: readonly Crossing[];
  readonly feed: (wire: Wire) => void;
}

/** Provides the scan-enable wire in a given scope. */
export type EnableSource = (scope: number) => Polarised;

export class ScanInputs {
  private readonly forcedPins = new Set<string>();

  constructor(
    private readonly survey: Survey,
    private readonly editor: NetlistEditor,
    private readonly parts: ScanParts,
  ) {}

  instanceOf(flipFlop: number): number {
    const { instances, registers } = this.survey;
    const { instance, name } = registers[flipFlop];
    if (instances.cellOf(instance).isGeneric || shownInstance(instances, instance) !== instance)
      throw this.failure(
        flipFlop,
        `${name} is no cell of a library; scan needs a mapped netlist and its Liberty file`,
      );
    return instance;
  }

  /** Swaps in the library's scan cell, where it has one for a flip-flop that does not shift. */
  swap(flipFlop: number): void {
    const { instances, enables } = this.survey;
    const { editor, parts } = this;
    const instance = this.instanceOf(flipFlop);
    const cell = editor.cellOf(instance);
    if (enables.shifting.has(flipFlop)) return;
    const first = instances.firstPinOf(instance);
    const used = cell.outputs.map(({ pin }) => pin).filter((pin) => instances.netAt(first + pin) !== OPEN);
    const version = parts.chooser.scanVersion(cell, new Set(used));
    if (!version) return;
    editor.swap(instance, version.shape.cell, version.pins);
    const kept = new Set(version.pins.values());
    for (const { pin, isInverted: isLow } of version.shape.forcing)
      if (!kept.has(pin)) editor.connect(instance, pin, parts.constant(parts.spotOf(instance), isLow));
  }

  /** The flip-flop's clock, with the polarity that makes the active edge a rising one. */
  clockOf(flipFlop: number): Polarised {
    const clock = this.wireOf(flipFlop, this.storeOf(flipFlop).store.clock);
    if (!clock)
      throw this.failure(flipFlop, `the clock of ${this.nameOf(flipFlop)} is not one connected pin`);
    return clock;
  }

  /** The signal on the scan cell's scan-enable pin; null if the cell has none or uses it as logic. */
  enableOf(flipFlop: number): Polarised | null {
    return this.isLabelled(flipFlop)
      ? this.wireOf(flipFlop, this.storeOf(flipFlop).store.scan?.enable)
      : null;
  }

  /** The output to shift from. It prefers the wanted polarity, and then a pin that is already connected. */
  outputOf(flipFlop: number, isWantedInverted: boolean): Polarised {
    const { editor } = this;
    const instance = this.instanceOf(flipFlop);
    const cost = ({ pin, isInverted: own }: PinLiteral): number =>
      2 * Number(own !== isWantedInverted) + Number(editor.wireOn(instance, pin) === null);
    const pins = pinsShowing(editor.cellOf(instance), this.storeOf(flipFlop).bit);
    const output = pins.sort((a, b) => cost(a) - cost(b)).at(0);
    if (!output)
      throw this.failure(flipFlop, `no pin shows ${this.nameOf(flipFlop)}, so no chain can leave it`);
    return { wire: editor.drivenBy(instance, output.pin), isInverted: output.isInverted };
  }

  /** The flip-flop's scan input. One that does not shift yet is also connected to `enable`. */
  inletOf(flipFlop: number, enable: EnableSource): Inlet {
    if (this.survey.enables.shifting.has(flipFlop)) return this.presentInlet(flipFlop);
    if (!this.isLabelled(flipFlop)) return this.multiplexedInlet(flipFlop, enable);
    this.moveEnable(flipFlop, enable);
    return this.ownInlet(flipFlop, []);
  }

  /** Reconnects the scan-enable of a flip-flop that already shifts or is a scan cell. */
  moveEnable(flipFlop: number, enable: EnableSource): void {
    const { editor, parts } = this;
    const pins = this.isLabelled(flipFlop) ? [this.ownPin(flipFlop, 'enable')] : this.selectPins(flipFlop);
    for (const { instance, pin, isInverted: isLow } of pins) {
      const spot = parts.spotOf(instance);
      editor.connect(instance, pin, parts.polarised(spot, enable(spot.scope), isLow));
    }
  }

  /** True for a library scan cell whose scan pins are used for scan, or are free. */
  private isLabelled(flipFlop: number): boolean {
    const { enables, registers } = this.survey;
    if (enables.multiplexed.has(flipFlop) || registers[flipFlop].scan?.hasAddedMultiplexer) return false;
    return this.storeOf(flipFlop).store.scan !== undefined;
  }

  private ownPin(flipFlop: number, part: 'enable' | 'input'): PinLiteral & { instance: number } {
    const instance = this.instanceOf(flipFlop);
    const cell = this.editor.cellOf(instance);
    const literal = pinLiteral(cell, this.storeOf(flipFlop).store.scan?.[part]);
    const isShared =
      part === 'enable' && this.survey.enables.shifting.has(flipFlop) && cell.stores.length > 1;
    if (literal && !isShared) return { ...literal, instance };
    const what =
      part === 'input'
        ? 'shifts from inside its cell'
        : 'shares its scan-enable with the other bits of its cell';
    throw this.failure(flipFlop, `${this.nameOf(flipFlop)} ${what}, so it can be neither moved nor enhanced`);
  }

  private inletAt(
    { instance, pin, isInverted: isLow }: PinLiteral & { instance: number },
    link: readonly Crossing[],
  ): Inlet {
    const { editor, parts } = this;
    return {
      spot: parts.spotOf(instance),
      isInverted: isLow,
      present: editor.wireOn(instance, pin),
      link,
      feed: (wire) => editor.connect(instance, pin, wire),
    };
  }

  private ownInlet(flipFlop: number, link: readonly Crossing[]): Inlet {
    return this.inletAt(this.ownPin(flipFlop, 'input'), link);
  }

  /** The index in `link` of the first pin upstream of the scan multiplexer. */
  private cutOf(link: readonly Crossing[]): number {
    const { signals, stitching } = this.survey;
    return link.findIndex(({ net }) => rootOf(signals[net]) === rootOf(stitching.signals[net]));
  }

  /** The inlet of a flip-flop that already shifts. It lies upstream of any extra stage or scan multiplexer. */
  private presentInlet(flipFlop: number): Inlet {
    const { instances, netlist, stitching } = this.survey;
    const link = linkInto(this.survey, flipFlop);
    const staged = link.findIndex(({ instance }) => netlist.added.extraStages.has(instance));
    if (staged < 0 && this.isLabelled(flipFlop)) return this.ownInlet(flipFlop, link);
    const cut = staged < 0 ? this.cutOf(link) : staged;
    if (cut < 0)
      throw this.failure(
        flipFlop,
        `the scan input of ${this.nameOf(flipFlop)} cannot be told from its logic`,
      );
    const { instance, pin, net } = link[cut];
    const isLow = isInverted(stitching.signals[net] ^ stitching.signals[stitching.storedNets[flipFlop]]);
    return this.inletAt(
      { instance, pin: pin - instances.firstPinOf(instance), isInverted: isLow },
      link.slice(cut),
    );
  }

  /** The pins by which a scan-enable port controls a scan multiplexer built from separate cells. */
  private selectPins(flipFlop: number): (PinLiteral & { instance: number })[] {
    const { instances, signals, enablePorts, circuit, registers, numberOf, stitching } = this.survey;
    const { fanins, faninStart, cellOf } = circuit;
    const isEnable = (net: number): boolean => enablePorts.has(rootOf(signals[net]));
    // Such a net has one signal in a shift, and another outside it.
    const isSwitched = (net: number): boolean => signals[net] !== stitching.signals[net] && !isEnable(net);
    const { scan, data } = registers[flipFlop];
    const open = new Set([numberOf(scan?.multiplexed ?? data)]);
    for (const gate of open) {
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
        if (isSwitched(fanins[pin]) && faninStart[fanins[pin] + 1] > faninStart[fanins[pin]])
          open.add(fanins[pin]);
    }
    const cells = new Set([...open].flatMap((gate) => (cellOf[gate] >= 0 ? cellOf[gate] : [])));
    return [...cells].flatMap((instance) =>
      pinsWithNets(this.survey, instance, 'input')
        .filter(({ net }) => isEnable(net))
        .map(({ pin, net }) => ({
          instance,
          pin: pin - instances.firstPinOf(instance),
          isInverted: stitching.signals[net] === 0,
        })),
    );
  }

  /** Without a scan cell: multiplexes the data pin, and each pin that could block it, such as a load enable. */
  private multiplexedInlet(flipFlop: number, enable: EnableSource): Inlet {
    const { editor, parts } = this;
    const instance = this.instanceOf(flipFlop);
    const cell = editor.cellOf(instance);
    const bypass = bypassOf(cell, this.storeOf(flipFlop).store);
    if (!bypass)
      throw this.failure(
        flipFlop,
        `the library has no scan cell for ${cell.name}, and no pin of it passes data`,
      );
    const spot = parts.spotOf(instance);
    const select = parts.polarised(spot, enable(spot.scope), false);
    const switchPin = (pin: number, high: Wire): void => {
      const low = editor.wireOn(instance, pin) ?? parts.constant(spot, false);
      const name = `${spot.name}_${cell.pins[pin].name}`;
      editor.connect(instance, pin, parts.multiplexer({ ...spot, name }, [low, high, select]));
    };
    const feed = (wire: Wire): void => {
      switchPin(bypass.data.pin, wire);
      for (const { pin, value } of bypass.forced) {
        if (this.forcedPins.has(`${instance} ${pin}`)) continue;
        this.forcedPins.add(`${instance} ${pin}`);
        switchPin(pin, parts.polarised(spot, { wire: select, isInverted: false }, value === 0));
      }
    };
    return { spot, isInverted: bypass.data.isInverted, present: null, link: [], feed };
  }

  private wireOf(flipFlop: number, formula: CellStore['clock'] | undefined): Polarised | null {
    const instance = this.instanceOf(flipFlop);
    const literal = pinLiteral(this.editor.cellOf(instance), formula);
    const wire = literal && this.editor.wireOn(instance, literal.pin);
    return wire && { wire, isInverted: literal.isInverted };
  }

  /** The flip-flop's stored bit in its current cell, after any swap. */
  private storeOf(flipFlop: number): { store: CellStore; bit: number } {
    const { registers } = this.survey;
    const instance = this.instanceOf(flipFlop);
    const { stores } = this.editor.cellOf(instance);
    let place = 0;
    while (place < flipFlop && registers[flipFlop - place - 1].instance === instance) place++;
    const store = stores.filter(({ isLatch }) => !isLatch)[place];
    return { store, bit: stores.indexOf(store) };
  }

  private nameOf(flipFlop: number): string {
    return this.survey.registers[flipFlop].name;
  }

  private failure(flipFlop: number, reason: string): InputError {
    const { instances, registers } = this.survey;
    return new InputError(reason, instances.locationOf(registers[flipFlop].instance));
  }
}
