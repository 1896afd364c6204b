/** The test interface of a netlist, read from its own wiring. */
import type { Circuit } from '../../circuit/circuit';
import type { NetValues } from '../../circuit/elaboration/mode-ports';
import { isInverted, rootOf, type Signal } from '../../circuit/elaboration/signals';
import type { Survey } from '../../circuit/elaboration/survey';
import { InputError } from '../../circuit/errors';
import type { PortValue } from '../../circuit/test-mode';
import {
  crossingsBehind,
  linkInto,
  pathOf,
  pinName,
  pinsWithNets,
  shiftSignals,
  shownInstance,
  type Crossing,
} from './scan-wiring';
import type { LinkCell, StagePin, TestChain, TestClock, TestInterface, TestStage } from './test-interface';

/** By clock port, as a net. `flipFlops` are those that are scanned. */
export function testClocksOf(
  { clocks, clockOf, circuit }: Survey,
  flipFlops: readonly number[],
): Map<number, TestClock> {
  const used = new Set(flipFlops.map((flipFlop) => clockOf[flipFlop]));
  return new Map(
    [...clocks].map((net) => {
      const ways = [...used].flatMap((signal) =>
        signal && rootOf(signal) === net ? isInverted(signal) : [],
      );
      const edges = ways.length > 1 ? 'both' : ways.at(0) ? 'falling' : 'rising';
      return [net, { port: circuit.names[net], idle: edges === 'falling' ? 1 : 0, edges }];
    }),
  );
}

export function isOnTrailingEdge(clocks: ReadonlyMap<number, TestClock>, clock: Signal | null): boolean {
  return clock !== null && clocks.get(rootOf(clock))?.edges === 'both' && isInverted(clock);
}

/** The port that shows a flip-flop in a shift. Scan ports are added after the others, so the last is taken. */
export function scanOutsOf(survey: Survey): Map<number, { name: string; net: number }> {
  const { netlist, numberOf, circuit } = survey;
  const signals = shiftSignals(survey);
  return new Map(
    netlist.outputs.map(({ name, net }) => [
      rootOf(signals[numberOf(net)]) - circuit.inputCount,
      { name, net: numberOf(net) },
    ]),
  );
}

/** A stage's cell, and the whole's net that has its stored bit. */
interface Holder {
  readonly instance: number;
  readonly net: number;
}

class ChainDescriber {
  private readonly signals: Int32Array;
  private readonly scanOuts: ReturnType<typeof scanOutsOf>;

  constructor(
    private readonly survey: Survey,
    private readonly clocks: ReadonlyMap<number, TestClock>,
    /** By flip-flop of the survey: its number in the analysed circuit. */
    private readonly numbers: readonly number[],
  ) {
    this.signals = shiftSignals(survey);
    this.scanOuts = scanOutsOf(survey);
  }

  describe(chain: readonly number[]): TestChain {
    const { stitching, ports, registers, instances, circuit } = this.survey;
    const tail = chain[chain.length - 1];
    const scanIn = ports.get(rootOf(this.signals[stitching.storedNets[chain[0]]]));
    const scanOut = this.scanOuts.get(tail);
    if (scanIn === undefined || !scanOut) {
      const { name, instance } = registers[scanOut ? chain[0] : tail];
      throw new InputError(`the chain of ${name} lacks a scan port`, instances.locationOf(instance));
    }
    const links = chain.map((flipFlop) => linkInto(this.survey, flipFlop));
    const end = crossingsBehind(this.survey, scanOut.net);
    const stages = chain.map((flipFlop, place): TestStage => {
      const holder = {
        instance: shownInstance(instances, registers[flipFlop].instance),
        net: circuit.flipFlops[flipFlop].net,
      };
      const isLast = place === chain.length - 1;
      const leaving = isLast ? (end.at(-1)?.net ?? scanOut.net) : links[place + 1].at(-1)?.net;
      const clock = this.survey.clockOf[flipFlop];
      const stored = this.signals[stitching.storedNets[flipFlop]];
      const entry = links[place].at(0);
      return {
        flipFlop: this.numbers[flipFlop],
        isExtra: false,
        inverted: isInverted(stored),
        instance: pathOf(instances, holder.instance),
        cell: instances.cellOf(holder.instance).name,
        scanIn: entry ? this.stagePin(entry.instance, entry, stored) : null,
        scanOut: this.exitOf(holder, leaving),
        clock: this.clocks.get(rootOf(clock ?? 0))?.port ?? null,
        isOnTrailingEdge: isOnTrailingEdge(this.clocks, clock),
        ahead: this.linkCells(links[place].slice(1)),
      };
    });
    return {
      scanIn,
      scanOut: scanOut.name,
      stages,
      isEndInverted: isInverted(this.signals[scanOut.net]),
      behind: this.linkCells(end),
    };
  }

  private stagePin(instance: number, { pin, net }: { pin: number; net: number }, bit: Signal): StagePin {
    const { instances } = this.survey;
    return {
      instance: pathOf(instances, instance),
      pin: pinName(instances, instance, pin),
      inverted: this.signals[net] !== bit,
    };
  }

  /** `leaving` is the first net of the link that follows. */
  private exitOf({ instance, net }: Holder, leaving: number | undefined): StagePin | null {
    const exit = leaving === undefined ? undefined : this.outputOn(instance, leaving);
    return exit ? this.stagePin(instance, exit, this.signals[net]) : null;
  }

  private outputOn(instance: number, net: number): { pin: number; net: number } | undefined {
    const { circuit } = this.survey;
    let driven = net;
    while (this.survey.isWire[driven]) driven = circuit.fanins[circuit.faninStart[driven]];
    return pinsWithNets(this.survey, instance, 'output').find((output) => output.net === driven);
  }

  private linkCells(crossings: readonly Crossing[]): LinkCell[] {
    const { instances } = this.survey;
    return [...crossings].reverse().map(({ instance, pin, outputNet }) => ({
      instance: pathOf(instances, instance),
      input: pinName(instances, instance, pin),
      output: pinName(instances, instance, this.outputOn(instance, outputNet)?.pin ?? pin),
      isLatch: instances.cellOf(instance).stores.some(({ isLatch }) => isLatch),
    }));
  }
}

/** `chains` are in the numbers of `analysed`, whose ports and flip-flops have the same names as the survey's. */
export function describeInterface(
  survey: Survey,
  analysed: Circuit,
  chains: readonly (readonly number[])[],
): TestInterface {
  const { design } = survey.netlist;
  const placesOf = (names: readonly string[]): Map<string, number> =>
    new Map(names.map((name, place) => [name, place]));
  const valuesOf = (values: NetValues): PortValue[] =>
    [...values].flatMap(([net, value]) => {
      const port = survey.ports.get(net);
      return port === undefined ? [] : { port, value: value ? 1 : 0 };
    });
  const inputs = placesOf(analysed.names.slice(0, analysed.inputCount));
  const outputs = placesOf(analysed.outputs.map(({ name }) => name));
  const own = placesOf(survey.registers.map(({ name }) => name));
  const theirs = placesOf(analysed.flipFlops.map(({ name }) => name));
  const ownChains = chains.map((chain) => chain.map((one) => own.get(analysed.flipFlops[one].name) ?? -1));
  const clocks = testClocksOf(survey, ownChains.flat());
  const numbers = survey.registers.map(({ name }) => theirs.get(name) ?? -1);
  const describer = new ChainDescriber(survey, clocks, numbers);
  return {
    module: design.name,
    ports: design.ports.map(({ name, direction, bus }) => ({
      name,
      direction,
      bus,
      input: direction === 'output' ? null : (inputs.get(name) ?? null),
      output: direction === 'input' ? null : (outputs.get(name) ?? null),
    })),
    clocks: [...clocks.values()],
    controls: valuesOf(survey.enablePorts).map(({ port, value }) => ({
      port,
      shiftValue: value,
      isLaunchControl: false,
    })),
    held: valuesOf(survey.mode.held),
    supplies: valuesOf(survey.supplies),
    resets: valuesOf(survey.resets),
    chains: ownChains.map((chain) => describer.describe(chain)),
  };
}
