/**
 * The circuit as transition faults see it: two-input AND and XOR nodes, with inversions on the edges. An edge is
 * 2 × node, plus 1 when it inverts. A line is a node's input or output. Buffers, inverters and the sites along one
 * unbranched wire all fall on one line, which collapses their equivalent faults.
 */
import {
  constrainedNets,
  controllingValue,
  endpointCount,
  endpointNet,
  inversionOf,
  isParity,
  Kind,
  sourceCount,
  type Circuit,
} from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import { NO_SITE, sitesOf, type Sites } from '../../circuit/sites';

export const Operation = { Source: 0, And: 1, Xor: 2, Buffer: 3 } as const;

/** Node 0 is the constant 0. A buffer's second operand is the constant 1, so it can be evaluated as an AND. */
export const CONSTANT_1 = 1;

/** A line is 4 × node, plus 0 or 1 for an input, or plus this. */
export const OUTPUT = 2;

export interface FaultGraph {
  /** Nodes ascend from the sources, cone by cone, so that neighbours in number are neighbours in the logic. */
  readonly size: number;
  readonly operations: Uint8Array;
  /** Two edges for each node. A source holds its source number instead; a constant X uses the number after the last. */
  readonly operands: Int32Array;
  /** By endpoint. */
  readonly endpointEdges: Int32Array;
  /** Indexed by net. Valid for the sources, and for the nets that reach an endpoint or a scan-enable. */
  readonly netEdges: Int32Array;
  /** For each site, 2 × its line, plus 1 where the site has the opposite value of the node that drives the line. */
  readonly siteLines: Int32Array;
}

/** The nets that reach an endpoint or a scan-enable, each after its fan-in, a cone at a time. */
function netsByCone(circuit: Circuit): Int32Array {
  const { fanins, faninStart, kinds, flipFlops, outputs } = circuit;
  const order = new Int32Array(kinds.length);
  const stack = new Int32Array(kinds.length);
  const nextPin = faninStart.slice();
  const isSeen = new Uint8Array(kinds.length);
  const others = [...outputs.map(({ net }) => net), ...constrainedNets(circuit)];
  let count = 0;
  for (const root of [...flipFlops.map(({ data }) => data), ...others]) {
    if (isSeen[root] === 1) continue;
    isSeen[(stack[0] = root)] = 1;
    for (let top = 0; top >= 0;) {
      const net = stack[top];
      if (nextPin[net] === faninStart[net + 1]) {
        order[count++] = stack[top--];
        continue;
      }
      const fanin = fanins[nextPin[net]++];
      if (isSeen[fanin] === 0) isSeen[(stack[++top] = fanin)] = 1;
    }
  }
  return order.subarray(0, count);
}

const NO_BRANCH = -1;

/** Here a wire is a net or a fault site. Sites are numbered after the nets. */
class GraphBuilder {
  private size = 1;
  private readonly operations: Uint8Array;
  private readonly operands: Int32Array;
  private readonly sites: Sites;
  private readonly nets: number;
  /** Each wire's fan-out count. `edges` and `branches` are indexed by wire too. */
  private readonly readers: Int32Array;
  /** The edge that carries the wire's value; −1 until the wire is placed. */
  private readonly edges: Int32Array;
  /** The first wire of the fan-out branch that a wire lies on, or `NO_BRANCH` if it is a node's output. */
  private readonly branches: Int32Array;
  /** By the wire that begins a branch: its line, once its reader is known. */
  private readonly branchLines: Int32Array;

  constructor(private readonly circuit: Circuit) {
    this.sites = sitesOf(circuit);
    this.nets = circuit.kinds.length;
    const wires = this.nets + this.sites.nets.length;
    const room = 1 + wires + circuit.fanins.length + endpointCount(circuit);
    this.operations = new Uint8Array(room);
    this.operands = new Int32Array(2 * room);
    this.readers = new Int32Array(wires);
    this.edges = new Int32Array(wires).fill(-1);
    this.branches = new Int32Array(wires).fill(NO_BRANCH);
    this.branchLines = new Int32Array(wires);
  }

  build(): FaultGraph {
    const { circuit, edges } = this;
    const order = netsByCone(circuit);
    this.countReaders(order);
    for (let at = 0; at < order.length; at++) this.placeNet(order[at]);
    const endpointEdges = this.sites.ofEndpoint.map((_, end) => {
      const wire = this.placed(this.wireOfEndpoint(end));
      return this.branches[wire] === NO_BRANCH ? this.edges[wire] : this.buffered(wire);
    });
    for (let source = 0; source < sourceCount(circuit); source++)
      if (edges[source] < 0) this.placeNet(source);
    return {
      size: this.size,
      operations: this.operations.slice(0, this.size),
      operands: this.operands.slice(0, 2 * this.size),
      endpointEdges,
      netEdges: this.edges.slice(0, this.nets),
      siteLines: this.siteLines(),
    };
  }

  private countReaders(order: Int32Array): void {
    const { readers, sites } = this;
    const { faninStart } = this.circuit;
    for (let at = 0; at < order.length; at++) {
      for (let pin = faninStart[order[at]]; pin < faninStart[order[at] + 1]; pin++)
        readers[this.wireOfPin(pin)]++;
    }
    for (let end = 0; end < sites.ofEndpoint.length; end++) readers[this.wireOfEndpoint(end)]++;
    for (let site = 0; site < sites.nets.length; site++) readers[this.feederOf(site)]++;
  }

  private siteLines(): Int32Array {
    const { edges, branches, branchLines, nets } = this;
    const lines = new Int32Array(this.sites.nets.length);
    for (let site = 0; site < lines.length; site++) {
      const edge = edges[nets + site];
      const branch = branches[nets + site];
      lines[site] = 2 * (branch === NO_BRANCH ? 4 * (edge >> 1) + OUTPUT : branchLines[branch]) + (edge & 1);
    }
    return lines;
  }

  private wireOfPin(pin: number): number {
    const site = this.sites.ofPin[pin];
    return site === NO_SITE ? this.circuit.fanins[pin] : this.nets + site;
  }

  private wireOfEndpoint(endpoint: number): number {
    const site = this.sites.ofEndpoint[endpoint];
    return site === NO_SITE ? endpointNet(this.circuit, endpoint) : this.nets + site;
  }

  private feederOf(site: number): number {
    const parent = this.sites.parents[site];
    return parent === NO_SITE ? this.sites.nets[site] : this.nets + parent;
  }

  private placeNet(net: number): void {
    const { faninStart, kinds } = this.circuit;
    const kind = kinds[net];
    const first = faninStart[net];
    const end = faninStart[net + 1];
    if (kind === Kind.Input || kind === Kind.FlipFlop || kind === Kind.Unknown) {
      this.edges[net] = 2 * this.addNode(Operation.Source, Math.min(net, sourceCount(this.circuit)), 0);
    } else if (first === end) {
      this.edges[net] = Number(kind === Kind.Const1);
    } else if (first + 1 === end) {
      this.passOn(net, this.placed(this.wireOfPin(first)), inversionOf(kind));
    } else {
      // De Morgan: an OR is an AND with its inputs and output inverted.
      const dual = isParity(kind) ? 0 : controllingValue(kind);
      const operation = isParity(kind) ? Operation.Xor : Operation.And;
      const wire = this.placed(this.wireOfPin(first));
      let edge = this.edges[wire] ^ dual;
      for (let pin = first + 1; pin < end; pin++) {
        const other = this.placed(this.wireOfPin(pin));
        const node = this.addNode(operation, edge, this.edges[other] ^ dual);
        if (pin === first + 1) this.connect(wire, 4 * node);
        this.connect(other, 4 * node + 1);
        edge = 2 * node;
      }
      this.edges[net] = edge ^ dual ^ inversionOf(kind);
    }
  }

  /** Nets are placed in order, and a site when it is first read. */
  private placed(wire: number): number {
    if (this.edges[wire] < 0) this.passOn(wire, this.placed(this.feederOf(wire - this.nets)), 0);
    return wire;
  }

  private passOn(wire: number, from: number, inversion: number): void {
    const { edges, branches, readers } = this;
    edges[wire] = edges[from] ^ inversion;
    branches[wire] = readers[from] > 1 ? wire : branches[from];
    if (readers[wire] < 2 || branches[wire] === NO_BRANCH) return;
    // A branch that branches again is a stem, and needs a node.
    edges[wire] = this.buffered(wire);
    branches[wire] = NO_BRANCH;
  }

  private buffered(wire: number): number {
    const edge = this.edges[wire];
    const node = this.addNode(Operation.Buffer, edge & ~1, CONSTANT_1);
    this.connect(wire, 4 * node + OUTPUT);
    return 2 * node + (edge & 1);
  }

  private connect(wire: number, line: number): void {
    if (this.branches[wire] !== NO_BRANCH) this.branchLines[this.branches[wire]] = line;
  }

  private addNode(operation: number, first: number, second: number): number {
    this.operations[this.size] = operation;
    this.operands[2 * this.size] = first;
    this.operands[2 * this.size + 1] = second;
    return this.size++;
  }
}

export const faultGraphOf = perCircuit((circuit): FaultGraph => new GraphBuilder(circuit).build());
