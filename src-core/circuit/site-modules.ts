/**
 * The block of the hierarchy that each site lies in. Flattening keeps the hierarchy only in names, and mapping gives
 * most cells a number for a name. Such a cell is put with the net that it drives, else with the one block that all
 * its inputs come from, else with the nearest placed logic that it feeds, else with any that feeds it.
 * It needs the design, so it is not for pool threads.
 */
import { TOP } from '../design/design';
import { NameTable } from '../design/name-table';
import { Kind, NO_CELL, NO_PIN, type Circuit } from './circuit';
import { perCircuit } from './derived';
import { originOf } from './origin';
import { siteOwnersOf } from './site-owners';
import { sitesOf } from './sites';

export interface SiteModules {
  /** Instance paths as the netlist writes them. The first is the top module's name; ports belong to it. */
  readonly names: readonly string[];
  /** An index into `names`. */
  readonly ofSite: Int32Array;
  /** Some cells were put in a block by their nets or their neighbours, since their own names do not say. */
  readonly isInferred: boolean;
}

const [UNKNOWN, TOP_BLOCK] = [-1, 0];

/** Such as `_1234_`, `n56`, `net7`, `U8` and Yosys's `$abc$…`. */
export const MADE_UP_NAME = /^(_+\d+_*|[a-z]{1,3}_?\d+)$|^\$|~\d+$/i;
/** Synthesis names an operator's module after its line and column, as in `mux_122_34.g1.Z`. It is no block. */
const OPERATOR_PATH = /(^|[./])(mux|ctl|add|sub|mul|inc|dec|[lg]te?|eq|ne|s[lr][la])_\w*\d_\d+[./]/;
/** Some tools name a register's nets as if it were a module: `count_reg[3].qi`. */
export const REGISTER_PIN = /(_reg(?:\[\w+\])*)[./]\w+$/;
/** A number after a dot is an index, as in the ISCAS circuits' `X.4`. */
const PATH = /^([^$].*)[./][^./\d][^./]*$/;

/** Empty for a name that shows no hierarchy. */
export function pathIn(name: string): string {
  if (!name.includes('.') && !name.includes('/')) return '';
  const operator = OPERATOR_PATH.exec(name);
  if (operator) return name.slice(0, operator.index);
  return PATH.exec(name.replace(REGISTER_PIN, '$1'))?.[1] ?? '';
}

class BlockFinder {
  readonly paths = new NameTable();
  /** By instance of the design. */
  readonly blocks: Int32Array;
  /** The top module holds flattened blocks. */
  private isFlattened = false;

  constructor(private readonly circuit: Circuit) {
    this.paths.add('');
    this.blocks = new Int32Array(originOf(circuit).design.instances.length).fill(UNKNOWN);
  }

  /** Assigns the blocks. True if any was inferred from nets or neighbours, not from the hierarchy or a cell's name. */
  find(): boolean {
    const unplaced = this.placeByInstance();
    const byNet = unplaced.map((cell) => this.blockByNet(cell));
    if (!this.isFlattened) return false;
    unplaced.forEach((cell, index) => (this.blocks[cell] = byNet[index]));
    this.placeByAllFanins();
    this.placeByFanout();
    this.placeByAnyFanin();
    return unplaced.some((cell) => this.blocks[cell] > TOP_BLOCK);
  }

  private blockOf(path: string): number {
    this.isFlattened = true;
    return this.paths.add(path);
  }

  /** Assigns cells by their parent or their hierarchical name, and returns the unassigned ones. */
  private placeByInstance(): Int32Array {
    const { circuit, blocks } = this;
    const { instances } = originOf(circuit).design;
    const isSeen = new Uint8Array(instances.length);
    const unplaced = new Int32Array(instances.length);
    let count = 0;
    for (const cell of circuit.cellOf) {
      if (cell === NO_CELL || isSeen[cell] === 1) continue;
      isSeen[cell] = 1;
      const parent = instances.parentOf(cell);
      if (parent !== TOP) {
        if (blocks[parent] === UNKNOWN) blocks[parent] = this.paths.add(instances.nameOf(parent));
        blocks[cell] = blocks[parent];
        continue;
      }
      const path = instances.cellOf(cell).isGeneric ? '' : pathIn(instances.nameOf(cell));
      if (path === '') unplaced[count++] = cell;
      else blocks[cell] = this.blockOf(path);
    }
    return unplaced.subarray(0, count);
  }

  /** A port's name says nothing, since it replaces the name that the net had in its block. */
  private blockByNet(cell: number): number {
    const { design } = originOf(this.circuit);
    const { instances, nets } = design;
    const first = instances.firstPinOf(cell);
    const pins = instances.pinsOf(cell);
    let block = UNKNOWN;
    for (let pin = 0; pin < pins.length; pin++) {
      const net = instances.netAt(first + pin);
      if (net < 0 || pins[pin].direction !== 'output') continue;
      const path = pathIn(nets.names[net]);
      if (path !== '') return this.blockOf(path);
      const isMadeUp = MADE_UP_NAME.test(nets.names[net]) || OPERATOR_PATH.test(nets.names[net]);
      if (!isMadeUp && !portNetsOf(this.circuit).has(net)) block = TOP_BLOCK;
    }
    return block;
  }

  private placeByAllFanins(): void {
    const { blocks } = this;
    const { kinds, faninStart, fanins, cellOf } = this.circuit;
    const MIXED = -2;
    // For each net, the one block that it is computed from.
    const sources = new Int32Array(kinds.length);
    const { cells, inputPins } = siteOwnersOf(this.circuit);
    const { nets } = sitesOf(this.circuit);
    for (let net = 0; net < kinds.length; net++) {
      let block = cellOf[net] === NO_CELL ? UNKNOWN : blocks[cellOf[net]];
      if (block === UNKNOWN) {
        block = faninStart[net] < faninStart[net + 1] ? sources[fanins[faninStart[net]]] : MIXED;
        for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++)
          if (sources[fanins[pin]] !== block) block = MIXED;
      }
      sources[net] = block;
    }
    for (let site = 0; site < nets.length; site++) {
      const isCellOutput = cells[site] !== NO_CELL && inputPins[site] === NO_PIN;
      if (isCellOutput && sources[nets[site]] !== MIXED) blocks[cells[site]] = sources[nets[site]];
    }
  }

  /** Breadth first and backwards from all placed cells at once, so that the nearest wins. */
  private placeByFanout(): void {
    const { blocks } = this;
    const { kinds, faninStart, fanins, cellOf, flipFlops, inputCount } = this.circuit;
    const reached = cellOf.map((cell) => (cell === NO_CELL ? UNKNOWN : blocks[cell]));
    const queue = new Int32Array(kinds.length);
    let end = 0;
    for (let net = 0; net < kinds.length; net++) if (reached[net] !== UNKNOWN) queue[end++] = net;
    const reach = (net: number, block: number): void => {
      if (reached[net] !== UNKNOWN) return;
      const cell = cellOf[net];
      if (cell !== NO_CELL && blocks[cell] === UNKNOWN) blocks[cell] = block;
      reached[net] = cell === NO_CELL ? block : blocks[cell];
      queue[end++] = net;
    };
    for (let next = 0; next < end; next++) {
      const net = queue[next];
      if (kinds[net] === Kind.FlipFlop) reach(flipFlops[net - inputCount].data, reached[net]);
      for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) reach(fanins[pin], reached[net]);
    }
  }

  /** For the logic that feeds only ports. */
  private placeByAnyFanin(): void {
    const { blocks } = this;
    const { kinds, faninStart, fanins, cellOf } = this.circuit;
    for (let net = 0; net < kinds.length; net++) {
      const cell = cellOf[net];
      if (cell === NO_CELL) continue;
      for (let pin = faninStart[net]; pin < faninStart[net + 1] && blocks[cell] === UNKNOWN; pin++) {
        if (cellOf[fanins[pin]] !== NO_CELL) blocks[cell] = blocks[cellOf[fanins[pin]]];
      }
    }
  }
}

const portNetsOf = perCircuit(
  (circuit): ReadonlySet<number> => new Set(originOf(circuit).design.ports.map(({ net }) => net)),
);

export const siteModules = perCircuit((circuit: Circuit): SiteModules => {
  const finder = new BlockFinder(circuit);
  const isInferred = finder.find();
  const { cells } = siteOwnersOf(circuit);
  const ofSite = new Int32Array(sitesOf(circuit).nets.length);
  // Only blocks that have a site are named.
  const names = [circuit.name];
  const numbers = new Int32Array(finder.paths.names.length);
  for (let site = 0; site < ofSite.length; site++) {
    const block = cells[site] === NO_CELL ? TOP_BLOCK : finder.blocks[cells[site]];
    if (block <= TOP_BLOCK) continue;
    ofSite[site] = numbers[block] ||= names.push(finder.paths.names[block]) - 1;
  }
  return { names, ofSite, isInferred };
});
