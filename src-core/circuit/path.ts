import type { Circuit } from './circuit';
import { InputError } from './errors';
import { noSuchNet } from './left-out';
import { roleOfPort } from './port-roles';
import { fanoutPins, gateOfPin, membersOf, netsByName } from './structure';

/** A route from a source: the pin by which it enters each gate. Its length is its number of pins. */
export interface Route {
  readonly start: number;
  readonly pins: readonly number[];
}

export interface Path extends Route {
  readonly endpoint: number;
}

export interface Fault extends Path {
  /** The direction at the start. */
  readonly rising: boolean;
}

export function netsOf(circuit: Circuit, { start, pins }: Route): number[] {
  const gates = gateOfPin(circuit);
  return [start, ...pins.map((pin) => gates[pin])];
}

function pinsBetween(circuit: Circuit, net: number, gate: number): number[] {
  const gates = gateOfPin(circuit);
  return [...membersOf(fanoutPins(circuit), net)].filter((pin) => gates[pin] === gate);
}

/** The route's nets by name. Where a gate reads the previous net on several pins, `net@2` means the second pin. */
export function routeNames(circuit: Circuit, { start, pins }: Route): string[] {
  const { names, fanins, faninStart } = circuit;
  const gates = gateOfPin(circuit);
  const steps = pins.map((pin) => {
    let occurrence = 0;
    for (let other = faninStart[gates[pin]]; other <= pin; other++) {
      if (fanins[other] === fanins[pin]) occurrence++;
    }
    return names[gates[pin]] + (occurrence > 1 ? `@${occurrence}` : '');
  });
  return [names[start], ...steps];
}

/** The inverse of `routeNames`. The error names the first point that does not fit. */
export function parseRoute(circuit: Circuit, names: readonly string[]): Route {
  const nets = netsByName(circuit);
  if (names.length === 0) throw new InputError('the path is empty');
  const start = nets.get(names[0]);
  if (start === undefined) throw noSuchNet(circuit, names[0]);
  if (start >= circuit.inputCount + circuit.flipFlops.length) {
    const what = roleOfPort(circuit, names[0]) ?? 'neither';
    throw new InputError(`a path starts at an input or a flip-flop, and ${names[0]} is ${what}`);
  }
  let previous = start;
  const pins = names.slice(1).map((text) => {
    const marked = nets.has(text) ? null : /^(.+)@([1-9]\d*)$/.exec(text);
    const name = marked ? marked[1] : text;
    const gate = nets.get(name);
    if (gate === undefined) throw noSuchNet(circuit, name);
    const pin = pinsBetween(circuit, previous, gate).at(marked ? Number(marked[2]) - 1 : 0);
    if (pin === undefined) {
      const times = marked ? ` ${marked[2]} times` : '';
      throw new InputError(`${circuit.names[previous]} does not feed the gate of ${name}${times}`);
    }
    previous = gate;
    return pin;
  });
  return { start, pins };
}
