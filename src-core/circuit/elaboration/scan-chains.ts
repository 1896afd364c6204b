/** Scan chains from the stitching: what each flip-flop stores while scan-enable is active. */
import { merged } from './mode-ports';
import type { ScanEnables } from './scan-enables';
import { isInverted, rootOf, traceSignals, type Signal } from './signals';
import type { WholeDesign } from './whole-design';

export interface Stitching {
  readonly chains: number[][];
  /** The flip-flops whose link from the one ahead inverts. */
  readonly inverted: ReadonlySet<number>;
  /** For each chain, the input that feeds it, as a net; or null. */
  readonly scanIns: readonly (number | null)[];
  /** The heads at which a branch or a ring of the stitching was cut. */
  readonly branches: readonly number[];
  readonly rings: readonly number[];
  /** For each flip-flop, the net that it stores in a shift. */
  readonly storedNets: readonly number[];
  /** Each net's signal during a shift. */
  readonly signals: Int32Array;
}

const NONE = -1;

class ChainTracer {
  private readonly signals: Int32Array;
  /** Indexed by flip-flop, as are the next three. */
  private readonly storedNets: number[];
  private readonly stored: Signal[];
  private readonly ahead: number[];
  private readonly behind: Int32Array;
  private readonly placed = new Set<number>();
  private readonly branches: number[] = [];
  private readonly rings: number[] = [];

  constructor(
    private readonly design: WholeDesign,
    private readonly enables: ScanEnables,
  ) {
    const { circuit, registers, numberOf, constants } = design;
    this.signals = traceSignals(circuit, merged(constants, enables.shiftValues));
    this.storedNets = registers.map(({ scan, data }, flipFlop) => {
      if (scan && enables.multiplexed.has(flipFlop)) return numberOf(scan.multiplexed);
      const isLabelled = scan && enables.shifting.has(flipFlop) && this.signals[numberOf(scan.enable)] === 1;
      return numberOf(isLabelled ? scan.input : data);
    });
    this.stored = this.storedNets.map((net) => this.signals[net]);
    this.ahead = this.stored.map((signal, flipFlop) => {
      const source = rootOf(signal) - circuit.inputCount;
      return source >= 0 && source < registers.length && source !== flipFlop ? source : NONE;
    });
    this.behind = new Int32Array(registers.length).fill(NONE);
  }

  trace(): Stitching {
    const members = this.link();
    const heads = [...members].filter((member) => this.ahead[member] === NONE);
    const portOrder = (head: number): number => this.scanInOf(head) ?? this.design.circuit.kinds.length;
    const chains = heads
      .filter((head) => this.isStitched(head))
      .sort((a, b) => portOrder(a) - portOrder(b) || a - b)
      .map((head) => this.follow(head));
    for (const member of members) {
      if (this.placed.has(member) || this.ahead[member] === NONE) continue;
      this.rings.push(member);
      chains.push(this.follow(member));
    }
    const inverted = new Set(
      chains.flatMap((chain) => chain.slice(1).filter((m) => isInverted(this.stored[m]))),
    );
    const scanIns = chains.map(([head]) => this.scanInOf(head) ?? null);
    const { branches, rings, storedNets, signals } = this;
    return { chains, inverted, scanIns, branches, rings, storedNets, signals };
  }

  /** The members are the scan cells, and the plain flip-flops that shift with them, as in a shift register. */
  private link(): Set<number> {
    const members = new Set([...this.enables.shifting].sort((a, b) => a - b));
    for (const member of members) {
      const ahead = this.ahead[member];
      if (ahead === NONE) continue;
      members.add(ahead);
      if (this.behind[ahead] === NONE) this.behind[ahead] = member;
      else {
        this.ahead[member] = NONE;
        this.branches.push(member);
      }
    }
    const { addedScanOuts, circuit } = this.design;
    const tails = new Set(addedScanOuts.map((net) => rootOf(this.signals[net]) - circuit.inputCount));
    this.ahead.forEach((ahead, flipFlop) => {
      if (!members.has(flipFlop) && ahead !== NONE && this.behind[ahead] === NONE && !tails.has(ahead))
        this.behind[ahead] = flipFlop;
    });
    return members;
  }

  /** False for an unstitched scan cell, whose scan-in is tied off or looped back to its own output. */
  private isStitched(head: number): boolean {
    const root = rootOf(this.stored[head]);
    const isTiedOff = root < 0 || root === this.design.circuit.inputCount + head;
    return !isTiedOff || this.enables.shifting.has(this.behind[head]);
  }

  private scanInOf(head: number): number | undefined {
    const root = rootOf(this.stored[head]);
    return root >= 0 && root < this.design.circuit.inputCount ? root : undefined;
  }

  private follow(head: number): number[] {
    const chain: number[] = [];
    for (let member = head; member !== NONE && !this.placed.has(member); member = this.behind[member]) {
      this.placed.add(member);
      chain.push(member);
    }
    return chain;
  }
}

export function traceChains(design: WholeDesign, enables: ScanEnables): Stitching {
  if (enables.shifting.size > 0) return new ChainTracer(design, enables).trace();
  const { signals } = design;
  return { chains: [], inverted: new Set(), scanIns: [], branches: [], rings: [], storedNets: [], signals };
}
