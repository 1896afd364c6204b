/** What a name in a list of paths stands for. */
import type { Circuit } from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import { whyLeftOut, whyPinIsLeftOut } from '../../circuit/left-out';
import { finderOf } from '../names';
import { cellsOf, exitsOf } from './cells';

export interface Spot {
  /** The path is on one of these nets here. */
  readonly nets: readonly number[];
  /**
   * - `net`, `input`, `output`: a net, or a pin of a cell.
   * - `cell`: somewhere on a cell, whose pins the netlist does not know by that name. `nets` are its outputs.
   */
  readonly role: 'net' | 'input' | 'output' | 'cell';
  /** The cells that it belongs to, as `cellsOf` numbers them. */
  readonly cells: readonly number[];
  /** The flip-flop that it belongs to, or −1. */
  readonly flipFlop: number;
  /** The primary output of this name, or −1. */
  readonly port: number;
  /** From `net@2`: which of the pins from the net before, counting from 1. */
  readonly occurrence?: number;
}

const PRIMITIVE = /^(n?and|n?or|xn?or|not|buf)$/i;

/** Timing tools separate hierarchy levels with a slash, and flattened netlists often with a dot. */
const slashed = (name: string): string => name.replaceAll('.', '/');

const findersOf = perCircuit((circuit) => {
  const finder = (names: readonly string[]): ((name: string) => number) => {
    const exact = finderOf(names.map((name, index) => [name, index]));
    const loose = finderOf(names.map((name, index) => [slashed(name), index]));
    return (name) => exact(name) ?? loose(slashed(name)) ?? -1;
  };
  const namesOf = (members: readonly { name: string }[]): string[] => members.map(({ name }) => name);
  return {
    net: finder(circuit.names),
    alias: finder(namesOf(circuit.aliases ?? [])),
    port: finder(namesOf(circuit.outputs)),
    flipFlop: finder(namesOf(circuit.flipFlops)),
    instance: finder(namesOf(circuit.instances)),
  };
});

/** Returns the reason as a string if no path can pass the name. A path may start at a flip-flop's clock pin. */
export function spotOf(circuit: Circuit, name: string, isStart: boolean): Spot | string {
  const marked = /^(.+)@([1-9]\d*)$/.exec(name);
  const repeated = marked && netSpot(circuit, marked[1]);
  const spot = netSpot(circuit, name) ?? (repeated && { ...repeated, occurrence: Number(marked[2]) });
  return spot ?? pinSpot(circuit, name, isStart);
}

function netSpot(circuit: Circuit, name: string): Spot | null {
  const find = findersOf(circuit);
  const port = find.port(name);
  let net = find.net(name);
  if (net < 0 && find.flipFlop(name) >= 0) net = circuit.inputCount + find.flipFlop(name);
  if (net < 0 && port >= 0) net = circuit.outputs[port].net;
  if (net < 0) net = circuit.aliases?.[find.alias(name)]?.net ?? -1;
  return net < 0 ? null : { nets: [net], role: 'net', cells: [], flipFlop: flipFlopOf(circuit, net), port };
}

function flipFlopOf({ inputCount, flipFlops }: Circuit, net: number): number {
  return net >= inputCount && net < inputCount + flipFlops.length ? net - inputCount : -1;
}

/** A test tool's library may model a cell with cells of its own, so `u7/U1/Z` is tried as a part of `u7` too. */
function pinSpot(circuit: Circuit, name: string, isStart: boolean): Spot | string {
  const find = findersOf(circuit);
  const steps = name.split('/');
  for (let length = steps.length - 1; length > 0; length--) {
    const owner = steps.slice(0, length).join('/');
    const pinName = steps.slice(length).join('/');
    const instance = find.instance(owner);
    const cells = instance >= 0 ? [instance] : (cellsOf(circuit).modules.get(owner.toLowerCase()) ?? []);
    const base = { cells, flipFlop: find.flipFlop(owner), port: -1 };
    if (instance >= 0) {
      const { pins, cell } = circuit.instances[instance];
      const pin = pins.find((each) => each.name.toLowerCase() === pinName.toLowerCase());
      if (pin) return { ...base, nets: [pin.net], role: pin.isOutput ? 'output' : 'input' };
      const leftOut = isStart && base.flipFlop >= 0 ? null : whyPinIsLeftOut(circuit, name);
      if (leftOut !== null) return leftOut;
      const hasPinNames = !PRIMITIVE.test(cell) && base.flipFlop < 0 && !pinName.includes('/');
      if (hasPinNames) return `${owner} (${cell}) has no connected pin ${pinName}`;
    }
    const nets = base.flipFlop >= 0 ? [circuit.inputCount + base.flipFlop] : exitsOf(circuit, cells);
    if (nets.length > 0) return { ...base, nets, role: 'cell' };
    // A netlist without instances calls a gate by its net.
    const gate = circuit.instances.length === 0 ? find.net(owner) : -1;
    if (gate >= 0) return { ...base, nets: [gate], role: 'cell' };
  }
  const plain = name.replaceAll('\\', '');
  const leftOut = whyPinIsLeftOut(circuit, plain) ?? whyLeftOut(circuit, plain);
  return leftOut ?? `the netlist has no ${steps.length > 1 ? 'pin or net' : 'net or port'} of that name`;
}
