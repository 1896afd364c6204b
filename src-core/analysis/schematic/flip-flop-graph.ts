/** Graphs in which a link stands for all the logic between a source and an endpoint. */
import { endpointCount, endpointNet, sourceCount, type Circuit } from '../../circuit/circuit';
import { endpointsByNet, faninCone, fanoutCone, membersOf } from '../../circuit/structure';
import type { Opening } from './cut';
import { cutLoopsInOrder, type Connection } from './feedback';
import { flipFlopAt, knownAs, netAt, pinOn, placeOf } from './places';
import { MAX_PARTS, type Drawing, type Part, type Pin } from './sheet';
import { plural } from './wording';

/** A graph with more nodes or links than this is drawn around one flip-flop instead of whole. */
const WHOLE_NODES = 24;
const WHOLE_LINKS = 32;
/** How many neighbours a side starts with, and how many one opening adds. */
const HELPING = 12;
/** How many flip-flops are tried as the first centre. */
const CANDIDATES = 48;

type Side = Opening['side'];

/** A node is a source's net or, for a primary output, the complement of its index. */
function neighbours(circuit: Circuit, node: number, side: Side): number[] {
  const { outputs, inputCount } = circuit;
  let found: number[];
  if (side === 'before') {
    const tip = node < 0 ? outputs[~node].net : flipFlopAt(circuit, node)?.data;
    found =
      tip === undefined ? [] : [...faninCone(circuit, [tip])].filter((net) => net < sourceCount(circuit));
  } else {
    const cone = node < 0 ? [] : [...fanoutCone(circuit, [node])];
    const endpoints = Int32Array.from(
      cone.flatMap((net) => [...membersOf(endpointsByNet(circuit), net)]),
    ).sort();
    found = [...endpoints].map((end) => (end < outputs.length ? ~end : end - outputs.length + inputCount));
  }
  // Flip-flops ahead of ports, since the graph is about them.
  return [...found.filter((other) => other >= inputCount), ...found.filter((other) => other < inputCount)];
}

function others(circuit: Circuit, node: number, side: Side): number[] {
  return neighbours(circuit, node, side).filter((other) => other !== node);
}

class Graph {
  readonly nodes: number[] = [];
  readonly connections: Connection[] = [];
  private readonly inputs: Pin[][] = [];

  constructor(private readonly circuit: Circuit) {}

  add(node: number): number {
    this.inputs.push([]);
    return this.nodes.push(node) - 1;
  }

  /** Each link has a pin of its own, so that two never look like one wire. */
  link(from: number, to: number): void {
    const pin = this.inputs[to].push(pinOn(this.circuit, this.nodes[from])) - 1;
    this.connections.push({ from: { part: from, pin: 0 }, to: { part: to, pin } });
  }

  drawing(focus: number, caption: string, hidden: (part: number, side: Side) => number): Drawing {
    const { circuit } = this;
    const parts = this.nodes.map((node, part): Part => {
      const net = node < 0 ? circuit.outputs[~node].net : node;
      const place = placeOf(circuit, net);
      return {
        symbol: node < 0 ? 'output' : node < circuit.inputCount ? 'input' : 'register',
        place,
        label: node < 0 ? circuit.outputs[~node].name : place.name,
        cell: '',
        knownAs: node < 0 ? undefined : knownAs(circuit, net),
        inputs: this.inputs[part],
        outputs: node < 0 ? [] : [pinOn(circuit, net)],
        hiddenBefore: hidden(part, 'before'),
        hiddenAfter: hidden(part, 'after'),
        feedsItself: neighbours(circuit, node, 'before').includes(node),
      };
    });
    return { parts, wires: cutLoopsInOrder(parts.length, this.connections), focus, caption };
  }
}

/** Null where the whole graph would be a tangle. */
export function drawWholeGraph(circuit: Circuit): Drawing | null {
  if (sourceCount(circuit) + circuit.outputs.length > WHOLE_NODES) return null;
  const graph = new Graph(circuit);
  for (let source = 0; source < sourceCount(circuit); source++) graph.add(source);
  circuit.outputs.forEach((_, output) => graph.add(~output));
  graph.nodes.forEach((node, part) => {
    for (const source of others(circuit, node, 'before')) graph.link(source, part);
  });
  if (graph.connections.length > WHOLE_LINKS) return null;
  const caption = `${plural(circuit.flipFlops.length, 'flip-flop')}; each arrow stands for the logic on the way`;
  return graph.drawing(-1, caption, () => 0);
}

/** One side of a neighbourhood: a tree of what feeds the centre, or of what it feeds. */
class Wing {
  /** By node. */
  private readonly parts = new Map<number, number>();
  /** For each part, how many of its neighbours have a link. */
  private readonly linked = new Map<number, number>();

  constructor(
    private readonly circuit: Circuit,
    private readonly graph: Graph,
    private readonly side: Side,
  ) {}

  open(part: number): void {
    const done = this.linked.get(part) ?? 0;
    const room = Math.min(HELPING, MAX_PARTS - this.graph.nodes.length);
    const next = others(this.circuit, this.graph.nodes[part], this.side).slice(done, done + room);
    for (const node of next) {
      const other = this.parts.get(node) ?? this.graph.add(node);
      this.parts.set(node, other);
      if (this.side === 'before') this.graph.link(other, part);
      else this.graph.link(part, other);
    }
    this.linked.set(part, done + next.length);
  }

  /** If this level is small, opens the next one too, except where that would add a link across the tree. */
  fill(): void {
    if (this.parts.size > HELPING / 4) return;
    for (const [node, part] of [...this.parts]) {
      const next = others(this.circuit, node, this.side);
      if (this.parts.size + next.length <= HELPING && !next.some((other) => this.parts.has(other)))
        this.open(part);
    }
  }

  partOf(node: number): number | undefined {
    return node === this.graph.nodes[0] ? 0 : this.parts.get(node);
  }

  hidden(part: number): number {
    const node = this.graph.nodes[part];
    if (this.partOf(node) !== part) return 0;
    return others(this.circuit, node, this.side).length - (this.linked.get(part) ?? 0);
  }
}

/** A source between what feeds it and what it feeds. A flip-flop that does both is drawn on both sides. */
export function drawNeighbourhood(circuit: Circuit, centre: number, opened: readonly Opening[]): Drawing {
  const graph = new Graph(circuit);
  graph.add(centre);
  const wings = { before: new Wing(circuit, graph, 'before'), after: new Wing(circuit, graph, 'after') };
  for (const wing of Object.values(wings)) {
    wing.open(0);
    wing.fill();
  }
  for (const { side, place } of opened) {
    const net = netAt(circuit, place);
    const part = net === undefined ? undefined : wings[side].partOf(net);
    if (part !== undefined) wings[side].open(part);
  }
  const [before, after] = (['before', 'after'] as const).map((side) => others(circuit, centre, side).length);
  const name = placeOf(circuit, centre).name;
  const caption = `${name} depends on ${plural(before, 'other source')} and feeds ${plural(after, 'other endpoint')}`;
  return graph.drawing(0, caption, (part, side) => wings[side].hidden(part));
}

/** A flip-flop with a fair number of neighbours on both sides, to open a large circuit on. */
export function showcaseFlipFlop(circuit: Circuit): number {
  const step = Math.ceil(circuit.flipFlops.length / CANDIDATES);
  let best = { net: circuit.inputCount, score: -Infinity };
  for (let index = 0; index < circuit.flipFlops.length; index += step) {
    const { net } = circuit.flipFlops[index];
    const misfit = (side: Side): number => Math.abs(Math.log((others(circuit, net, side).length + 1) / 11));
    const score = -misfit('before') - misfit('after');
    if (score > best.score) best = { net, score };
  }
  return best.net;
}

/** The first flip-flop that a gate feeds, else the first that feeds it. */
export function nearestSource(circuit: Circuit, net: number): number | undefined {
  if (net < sourceCount(circuit)) return net;
  const isFlipFlop = (node: number): boolean => flipFlopAt(circuit, node) !== undefined;
  return neighbours(circuit, net, 'after').find(isFlipFlop) ?? faninCone(circuit, [net]).find(isFlipFlop);
}

/** The endpoint net with the highest number, which closes one of the larger cones. */
export function lastEndpointNet(circuit: Circuit): number {
  let last = 0;
  for (let end = 0; end < endpointCount(circuit); end++) last = Math.max(last, endpointNet(circuit, end));
  return last;
}
