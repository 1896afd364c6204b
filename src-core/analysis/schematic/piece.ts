import type { Circuit } from '../../circuit/circuit';
import { endpointsByNet, membersOf } from '../../circuit/structure';
import { faninsOf, isBoxable, netsByInstance, readersOf } from './cells';
import type { Opening } from './cut';
import { endpointOfFlipFlop, flipFlopAt, netAt } from './places';
import { MAX_PARTS } from './sheet';

/** How many parts one opening adds. */
const HELPING = 10;

/** The drivers and endpoints chosen for a sheet so far. It grows breadth first, nearest logic first. */
export class Piece {
  readonly nets = new Set<number>();
  readonly endpoints = new Set<number>();
  /** The nets whose fan-out was expanded, so that any readers left out are marked as hidden. */
  readonly followed = new Set<number>();
  /** In parts: a box counts once. */
  size = 0;

  constructor(
    readonly circuit: Circuit,
    private readonly boxCells: boolean,
  ) {}

  /** The instance whose box holds the net, or −1. */
  boxOf(net: number): number {
    const instance = this.circuit.instanceOf[net];
    return this.boxCells && isBoxable(this.circuit, instance) ? instance : -1;
  }

  addNet(net: number): void {
    if (this.nets.has(net)) return;
    for (const member of this.partOf(net)) this.nets.add(member);
    this.size++;
  }

  addEndpoint(endpoint: number): void {
    if (!this.endpoints.has(endpoint)) this.size++;
    this.endpoints.add(endpoint);
  }

  /** Draws up to `budget` more parts of the roots' fan-in cone. Says whether that was all of it. */
  growBefore(roots: Iterable<number>, budget: number): boolean {
    const limit = Math.min(this.size + budget, MAX_PARTS);
    const reached = new Set(roots);
    for (const net of reached) {
      if (!this.nets.has(net) && this.size >= limit) return false;
      this.addNet(net);
      for (const member of this.partOf(net)) {
        for (const fanin of faninsOf(this.circuit, member)) reached.add(fanin);
      }
    }
    return true;
  }

  /** The same for the fan-out cone of a net that is drawn, up to the outputs and the D pins. */
  growAfter(root: number, budget: number): boolean {
    const limit = Math.min(this.size + budget, MAX_PARTS);
    const reached = new Set([root]);
    this.followed.add(root);
    for (const net of reached) {
      for (const endpoint of membersOf(endpointsByNet(this.circuit), net)) {
        if (!this.endpoints.has(endpoint) && this.size >= limit) return false;
        this.addEndpoint(endpoint);
      }
      for (const reader of readersOf(this.circuit, net)) {
        if (!this.nets.has(reader) && this.size >= limit) return false;
        this.addNet(reader);
        reached.add(reader);
        for (const member of this.partOf(reader)) this.followed.add(member);
      }
    }
    return true;
  }

  open({ side, place }: Opening): void {
    const net = netAt(this.circuit, place);
    if (net === undefined || this.size >= MAX_PARTS) return;
    if (side === 'before') this.growBefore([net], HELPING);
    else if (this.nets.has(net)) {
      for (const member of this.partOf(net)) this.growAfter(member, HELPING);
    }
  }

  /** The endpoints that a place stands for: a flip-flop's D pin, or those on a net. */
  endpointsAt(net: number): number[] {
    const flipFlop = flipFlopAt(this.circuit, net);
    if (flipFlop) return [endpointOfFlipFlop(this.circuit, flipFlop)];
    return [...membersOf(endpointsByNet(this.circuit), net).subarray(0, HELPING)];
  }

  /** How many gates and endpoints read the net and are not drawn. */
  hiddenReaders(net: number): number {
    const gates = readersOf(this.circuit, net).filter((reader) => !this.nets.has(reader));
    const parts = new Set(gates.map((gate) => this.partOf(gate)[0]));
    const endpoints = membersOf(endpointsByNet(this.circuit), net).filter((end) => !this.endpoints.has(end));
    return parts.size + endpoints.length;
  }

  private partOf(net: number): readonly number[] {
    const box = this.boxOf(net);
    return box < 0 ? [net] : netsByInstance(this.circuit)[box];
  }
}
