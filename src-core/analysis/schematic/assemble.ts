import { endpointNet, Kind, type Circuit } from '../../circuit/circuit';
import { faninsOf, netsByInstance } from './cells';
import { cutLoopsAtFlipFlops, type Connection } from './feedback';
import type { Piece } from './piece';
import { endpointOfFlipFlop, flipFlopAt, pinOn, placeOf } from './places';
import type { Part, PartSymbol, Pin, Terminal, Wire } from './sheet';

const SYMBOLS: Record<Kind, PartSymbol> = {
  [Kind.Input]: 'input',
  [Kind.FlipFlop]: 'flip-flop',
  [Kind.Const0]: 'const0',
  [Kind.Const1]: 'const1',
  [Kind.Unknown]: 'constX',
  [Kind.Buf]: 'buf',
  [Kind.Not]: 'not',
  [Kind.And]: 'and',
  [Kind.Nand]: 'nand',
  [Kind.Or]: 'or',
  [Kind.Nor]: 'nor',
  [Kind.Xor]: 'xor',
  [Kind.Xnor]: 'xnor',
};

/** The most unwired inputs that a gate shows as name tags. The rest are only counted. */
const MAX_TAGS = 16;

/** A part whose pins are still net numbers. */
interface Draft extends Pick<Part, 'symbol' | 'label' | 'endpoint'> {
  readonly net: number;
  readonly instance: number;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

export interface Assembly {
  readonly parts: Part[];
  readonly wires: Wire[];
  readonly partOfNet: (net: number) => number;
  readonly partOfEndpoint: (endpoint: number) => number;
}

function draftDriver(piece: Piece, net: number, joinsFlipFlops: boolean): Draft {
  const { circuit } = piece;
  const instance = circuit.instanceOf[net];
  const draft = { symbol: SYMBOLS[circuit.kinds[net] as Kind], net, instance, outputs: [net] };
  const flipFlop = flipFlopAt(circuit, net);
  if (flipFlop && joinsFlipFlops) {
    const endpoint = endpointOfFlipFlop(circuit, flipFlop);
    return { ...draft, label: flipFlop.name, inputs: [flipFlop.data], endpoint };
  }
  const label = flipFlop?.name ?? (instance < 0 ? circuit.names[net] : circuit.instances[instance].name);
  return { ...draft, label, inputs: [...faninsOf(circuit, net)] };
}

function draftBox({ instances, instanceOf }: Circuit, instance: number): Draft {
  const { name, pins } = instances[instance];
  const inputs = pins.filter(({ isOutput }) => !isOutput).map(({ net }) => net);
  const outputs = pins
    .filter((pin) => pin.isOutput && instanceOf[pin.net] === instance)
    .map(({ net }) => net);
  return { symbol: 'cell', label: name, net: outputs[0], instance, inputs, outputs };
}

function draftEndpoint(circuit: Circuit, endpoint: number): Draft {
  const draft = { inputs: [endpointNet(circuit, endpoint)], outputs: [], endpoint };
  if (endpoint < circuit.outputs.length) {
    const { name, net } = circuit.outputs[endpoint];
    return { ...draft, symbol: 'output', label: name, net, instance: -1 };
  }
  const { name, net } = circuit.flipFlops[endpoint - circuit.outputs.length];
  return { ...draft, symbol: 'flip-flop', label: name, net, instance: circuit.instanceOf[net] };
}

/** Where one net is on several pins of the cell, they are handed out in turn. */
function namePins(circuit: Circuit, instance: number, nets: readonly number[], isOutput: boolean): Pin[] {
  const unused =
    instance < 0 ? [] : circuit.instances[instance].pins.filter((pin) => pin.isOutput === isOutput);
  return nets.map((net) => {
    const index = unused.findIndex((pin) => pin.net === net);
    return pinOn(circuit, net, index < 0 ? '' : unused.splice(index, 1)[0].name);
  });
}

/**
 * Turns a piece into parts and wires. With `joinsFlipFlops` a flip-flop is one symbol and loops are closed;
 * without, it is drawn once where it launches and once where it captures.
 */
export function assemble(piece: Piece, joinsFlipFlops: boolean): Assembly {
  const { circuit } = piece;
  const drafts: Draft[] = [];
  const drivers = new Map<number, Terminal>();
  const boxes = new Map<number, number>();
  for (const net of Int32Array.from(piece.nets).sort()) {
    const box = piece.boxOf(net);
    if (boxes.has(box)) continue;
    if (box >= 0) boxes.set(box, drafts.length);
    const draft = box < 0 ? draftDriver(piece, net, joinsFlipFlops) : draftBox(circuit, box);
    draft.outputs.forEach((output, pin) => drivers.set(output, { part: drafts.length, pin }));
    drafts.push(draft);
  }
  for (const endpoint of Int32Array.from(piece.endpoints).sort()) {
    if (!joinsFlipFlops || endpoint < circuit.outputs.length) drafts.push(draftEndpoint(circuit, endpoint));
  }

  const connections: Connection[] = [];
  const parts = drafts.map((draft, part): Part => {
    let tags = 0;
    const inputs = draft.inputs.filter((net) => drivers.has(net) || ++tags <= MAX_TAGS);
    inputs.forEach((net, pin) => {
      const from = drivers.get(net);
      if (from) connections.push({ from, to: { part, pin } });
    });
    const followed = draft.outputs.filter((net) => piece.followed.has(net));
    return {
      symbol: draft.symbol,
      place: placeOf(circuit, draft.net),
      label: draft.label,
      cell: draft.instance < 0 ? '' : circuit.instances[draft.instance].cell,
      inputs: namePins(circuit, draft.instance, inputs, false),
      outputs: namePins(circuit, draft.instance, draft.outputs, true),
      ...(draft.symbol === 'cell' && {
        inside: netsByInstance(circuit)[draft.instance].flatMap((net) =>
          draft.outputs.includes(net) ? [] : circuit.names[net],
        ),
      }),
      ...(draft.endpoint === undefined ? {} : { endpoint: draft.endpoint }),
      hiddenBefore: draft.inputs.length - inputs.length,
      hiddenAfter: followed.reduce((count, net) => count + piece.hiddenReaders(net), 0),
    };
  });
  return {
    parts,
    wires: cutLoopsAtFlipFlops(parts, connections),
    partOfNet: (net) => drivers.get(net)?.part ?? boxes.get(piece.boxOf(net)) ?? -1,
    partOfEndpoint: (endpoint) => parts.findIndex((part) => part.endpoint === endpoint),
  };
}
