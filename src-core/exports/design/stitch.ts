/** Carries out a plan: scan cells, links, lock-up latches, extra stages and ports. */
import type { Crossing } from '../../circuit/elaboration/scan-wiring';
import { rootOf } from '../../circuit/elaboration/signals';
import type { Survey } from '../../circuit/elaboration/survey';
import { listNames } from '../../circuit/errors';
import { LAUNCH_PORT } from '../../circuit/scan-cells/added-cells';
import { TOP } from '../../design/design';
import type { Change } from './change-list';
import { idleTestPins } from './clock-gates';
import { isOnTrailingEdge, testClocksOf } from './describe-interface';
import { NetlistEditor, type Wire } from './editor/netlist-editor';
import type { NetlistSource } from './editor/netlist-source';
import { ScanInputs, type EnableSource } from './scan-inputs';
import { prepareChainEnds, type ChainEnd } from './scan-outs';
import { ScanParts, type Polarised, type Spot } from './scan-parts';
import { sharedEnablePorts } from './shared-enables';
import type { PlannedChain, StitchPlan } from './stitch-plan';
import type { TestClock } from './test-interface';

const LINK_PORTS = { input: 'scan_in', output: 'scan_out' };
const ENABLE_PORTS = { plain: 'scan_enable', launch: LAUNCH_PORT };
type EnableKind = keyof typeof ENABLE_PORTS;

export interface Stitched {
  readonly verilog: string;
  readonly changes: readonly Change[];
  readonly warnings: readonly string[];
}

class Stitcher {
  /** The flip-flops whose link crosses clocks with no latch in it. */
  readonly unlatched: number[] = [];
  private readonly parts: ScanParts;
  private readonly inputs: ScanInputs;
  private readonly clocks: ReadonlyMap<number, TestClock>;
  private readonly enablePorts = new Map<EnableKind, Polarised>();
  private loads: Int32Array | undefined;

  constructor(
    private readonly survey: Survey,
    private readonly plan: StitchPlan,
    private readonly editor: NetlistEditor,
  ) {
    this.parts = new ScanParts(editor);
    this.inputs = new ScanInputs(survey, editor, this.parts);
    this.clocks = testClocksOf(
      survey,
      plan.chains.flatMap(({ flipFlops }) => flipFlops),
    );
    const shared = sharedEnablePorts(survey);
    for (const [net, value] of survey.enablePorts) {
      const kind = plan.launchPorts.has(net) ? 'launch' : 'plain';
      if (survey.ports.has(net) && !shared.has(net) && !this.enablePorts.has(kind))
        this.enablePorts.set(kind, { wire: this.portWire(net), isInverted: value === 0 });
    }
  }

  run(ends: readonly ChainEnd[]): void {
    const { plan, inputs, parts } = this;
    for (const flipFlop of plan.relinked) inputs.swap(flipFlop);
    plan.chains.forEach((chain, index) => {
      const suffix = plan.chains.length > 1 ? `_${index + 1}` : '';
      chain.flipFlops.forEach((_, place) => this.feed(chain, place, suffix));
      this.unload(chain.flipFlops[chain.flipFlops.length - 1], ends[index], suffix);
    });
    for (const { instance, pin, isInverted } of idleTestPins(this.survey, plan.relinked)) {
      const spot = parts.spotOf(instance);
      this.editor.connect(instance, pin, parts.polarised(spot, this.enable('any')(spot.scope), isInverted));
    }
    for (const flipFlop of plan.dropped) {
      const inlet = inputs.inletOf(flipFlop, this.enable('plain'));
      this.removeLink(inlet.link);
      inlet.feed(parts.constant(inlet.spot, false));
    }
  }

  /** An existing scan-enable port of this kind, else a new one. `any` is for a cell that may use either kind. */
  private enable(kind: EnableKind | 'any'): EnableSource {
    return (scope) => {
      const { editor, enablePorts } = this;
      const onlyLaunch = !enablePorts.has('plain') && enablePorts.has('launch');
      const own = kind === 'any' ? (onlyLaunch ? 'launch' : 'plain') : kind;
      const stem = ENABLE_PORTS[own];
      const port = enablePorts.get(own) ?? { wire: editor.addPort(TOP, 'input', stem), isInverted: false };
      enablePorts.set(own, port);
      return { ...port, wire: editor.carry(port.wire, scope, { input: stem, output: stem }) };
    };
  }

  /** `input` is a net of the survey. */
  private portWire(input: number): Wire {
    const { ports, netlist } = this.survey;
    const port = netlist.design.ports.find(({ name }) => name === ports.get(input));
    const wire = port && this.editor.wireOf(TOP, port.net);
    if (!wire) throw new Error(`Net ${input} is no port`);
    return wire;
  }

  private feed({ flipFlops, scanIn }: PlannedChain, place: number, suffix: string): void {
    const { plan, inputs, parts, editor } = this;
    const flipFlop = flipFlops[place];
    const enable = this.enable(plan.controlled.has(flipFlop) ? 'launch' : 'plain');
    if (plan.controlled.has(flipFlop) && this.survey.enables.shifting.has(flipFlop))
      inputs.moveEnable(flipFlop, enable);
    if (!plan.relinked.has(flipFlop) && !plan.enhanced.has(flipFlop)) return;
    const inlet = inputs.inletOf(flipFlop, enable);
    const { spot } = inlet;
    // Whether the inlet needs the complement of the preceding flip-flop's bit.
    const wanted = inlet.isInverted !== (plan.inverted[flipFlop] === 1);
    let signal: Polarised;
    if (inlet.present && !plan.relinked.has(flipFlop)) signal = { wire: inlet.present, isInverted: wanted };
    else {
      this.removeLink(inlet.link);
      signal =
        place > 0
          ? this.lockedUp(flipFlops[place - 1], flipFlop, wanted)
          : {
              wire:
                scanIn === null ? editor.addPort(TOP, 'input', `scan_in${suffix}`) : this.portWire(scanIn),
              isInverted: false,
            };
    }
    const carried = (scope: number): Polarised => ({
      ...signal,
      wire: editor.carry(signal.wire, scope, LINK_PORTS),
    });
    if (plan.enhanced.has(flipFlop)) {
      const own = parts.spotOf(inputs.instanceOf(flipFlop));
      const shift = (): Polarised =>
        inputs.enableOf(flipFlop) ?? (plan.controlled.has(flipFlop) ? enable : this.enable('any'))(own.scope);
      signal = parts.extraStage(own, carried(own.scope), inputs.clockOf(flipFlop), shift, wanted);
    }
    inlet.feed(parts.polarised(spot, carried(spot.scope), wanted));
  }

  /**
   * Between clocks, a latch holds the bit for half a cycle against skew. A flip-flop on the trailing edge would still
   * take the new bit in the same pulse, so a second latch holds it until the next.
   */
  private lockedUp(from: number, to: number, wanted: boolean): Polarised {
    const { survey, inputs, parts } = this;
    const [source, target] = [survey.clockOf[from], survey.clockOf[to]];
    const [isLate, isTakenLate] = [source, target].map((clock) => isOnTrailingEdge(this.clocks, clock));
    const isSameClock = rootOf(source ?? 0) === rootOf(target ?? 0);
    const count = isLate === isTakenLate ? Number(!isSameClock) : isTakenLate ? 2 : 0;
    const spot = parts.spotOf(inputs.instanceOf(from));
    let signal = inputs.outputOf(from, wanted);
    for (let latch = 0; latch < count; latch++) {
      const { wire, isInverted } = inputs.clockOf(from);
      const held = parts.latch(spot, signal, { wire, isInverted: isInverted === (latch === 1) });
      if (!held && count === 2)
        throw parts.lack(spot, 'a latch, to pass the chain to the other edge of the clock');
      if (held) signal = held;
      else this.unlatched.push(to);
    }
    return signal;
  }

  private unload(tail: number, end: ChainEnd, suffix: string): void {
    if (end.kind === 'kept') return;
    const { editor, parts, inputs } = this;
    const output = inputs.outputOf(tail, false);
    const signal = { ...output, wire: editor.carry(output.wire, TOP, LINK_PORTS) };
    const spotOf = (name: string): Spot => ({ scope: TOP, name, beside: inputs.instanceOf(tail) });
    if (end.kind === 'added') {
      const [{ instance, pin }] = end.link;
      this.removeLink(end.link);
      editor.connect(instance, pin - this.survey.instances.firstPinOf(instance), signal.wire);
    } else if (end.kind === 'shared') {
      const spot = spotOf(end.port);
      const select = parts.polarised(spot, this.enable('any')(TOP), false);
      parts.multiplexer(spot, [{ scope: TOP, bit: end.net }, signal.wire, select], {
        scope: TOP,
        bit: end.port,
      });
    } else {
      const port = editor.addPort(TOP, 'output', `scan_out${suffix}`);
      parts.driveScanOut(spotOf(port.bit), signal, port);
    }
  }

  /** Removes the cells upstream of `link[0]` that served only this link, such as a lock-up latch or a hold buffer. */
  private removeLink(link: readonly Crossing[]): void {
    const { instances } = this.survey;
    for (let place = 1; place < link.length; place++) {
      const { instance } = link[place];
      const driven = instances.pinsOf(instance).flatMap(({ direction }, pin) => {
        const net = instances.netAt(instances.firstPinOf(instance) + pin);
        return direction === 'output' && net >= 0 ? net : [];
      });
      const isAlone =
        driven.length === 1 &&
        driven[0] === instances.netAt(link[place - 1].pin) &&
        this.loadsOn(driven[0]) === 1;
      if (!isAlone || instances.cellOf(instance).isGeneric) return;
      this.editor.remove(instance);
    }
  }

  /** The net's fanout. A module's port counts as a load, so that no port is left without a driver. */
  private loadsOn(net: number): number {
    if (!this.loads) {
      const { instances, nets, ports } = this.survey.netlist.design;
      const loads = (this.loads = new Int32Array(nets.names.length).fill(-1));
      for (const port of ports) loads[port.net]++;
      for (let pin = 0; pin < instances.pinCount; pin++)
        if (instances.netAt(pin) >= 0) loads[instances.netAt(pin)]++;
    }
    return this.loads[net];
  }
}

export function stitch(survey: Survey, plan: StitchPlan, source: NetlistSource): Stitched {
  const { ends, changes } = prepareChainEnds(survey, plan.chains, source);
  const editor = new NetlistEditor(survey.netlist.design, source);
  const stitcher = new Stitcher(survey, plan, editor);
  stitcher.run(ends);
  const verilog = editor.text();
  const unlatched = listNames(stitcher.unlatched.map((flipFlop) => survey.registers[flipFlop].name));
  const warning = `The library has no latch, so the chain crosses clocks with no lock-up ahead of ${unlatched}. Check the hold time there.`;
  return { verilog, changes: [...changes, ...editor.changes], warnings: unlatched ? [warning] : [] };
}
