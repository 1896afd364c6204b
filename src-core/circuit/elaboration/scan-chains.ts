/** Scan chains from the stitching: what each flip-flop stores while scan-enable is active. */
import { listNames } from '../errors';
import type { ScanEnables } from './scan-enables';
import { isInverted, rootOf, traceSignals, type Signal } from './signals';
import type { WholeDesign } from './whole-design';

export interface Stitching {
  readonly chains: number[][];
  /** The flip-flops whose link from the one ahead inverts. */
  readonly inverted: ReadonlySet<number>;
  /** Ports, as nets. */
  readonly scanIns: readonly number[];
}

const NONE = -1;

class ChainTracer {
  /** By flip-flop, as are the others. */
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
    const { circuit, registers, numberOf } = design;
    const signals = traceSignals(circuit, enables.shiftValues);
    this.stored = registers.map(({ scan, data }, flipFlop) => {
      if (scan && enables.shifting.has(flipFlop)) return signals[numberOf(scan.input)];
      return signals[numberOf(scan && enables.multiplexed.has(flipFlop) ? scan.multiplexed : data)];
    });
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
    if (chains.length === 0) return { chains, inverted: new Set(), scanIns: [] };
    const inverted = new Set(
      chains.flatMap((chain) => chain.slice(1).filter((m) => isInverted(this.stored[m]))),
    );
    const scanIns = chains.flatMap(([head]) => this.scanInOf(head) ?? []);
    this.report(chains, scanIns);
    return { chains, inverted, scanIns: [...new Set(scanIns)] };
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
    this.ahead.forEach((ahead, flipFlop) => {
      if (!members.has(flipFlop) && ahead !== NONE && this.behind[ahead] === NONE)
        this.behind[ahead] = flipFlop;
    });
    return members;
  }

  /** Not so a scan cell that waits for stitching, with its scan-in tied off or on its own output. */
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

  private report(chains: readonly number[][], scanIns: readonly number[]): void {
    const { circuit, registers, warn } = this.design;
    const explained = new Set([...this.branches, ...this.rings]);
    const unfed = chains
      .map(([head]) => head)
      .filter((h) => this.scanInOf(h) === undefined && !explained.has(h));
    const warnOf = (flipFlops: readonly number[], text: (names: string) => string): void => {
      if (flipFlops.length > 0) warn(text(listNames(flipFlops.map((flipFlop) => registers[flipFlop].name))));
    };
    const asHeads = 'Each is treated as the head of a chain with a scan-in of its own.';
    warnOf(unfed, (names) => `The scan input of ${names} comes from logic or a constant. ${asHeads}`);
    warnOf(this.branches, (names) => `The stitching branches to ${names}. ${asHeads}`);
    warnOf(this.rings, (names) => `The stitching runs in a ring, which is cut ahead of ${names}. ${asHeads}`);
    const shared = new Set(scanIns.filter((port, place) => port === scanIns[place - 1]));
    if (shared.size > 0) {
      const names = listNames([...shared].map((port) => circuit.names[port]));
      warn(`Several chains share the scan-in ${names}. Each is treated as having its own.`);
    }
  }
}

export function traceChains(design: WholeDesign, enables: ScanEnables): Stitching {
  if (enables.shifting.size === 0) return { chains: [], inverted: new Set(), scanIns: [] };
  return new ChainTracer(design, enables).trace();
}
