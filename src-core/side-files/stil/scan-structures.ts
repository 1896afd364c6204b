/** The chains of a STIL or SPF file, in a circuit's flip-flops. */
import type { Circuit } from '../../circuit/circuit';
import { ADDED_PREFIXES } from '../../circuit/scan-cells/added-cells';
import { finderOf, flipFlopFinder, type NameFinder } from '../names';
import { namesIn } from './signals';
import { activeBlocks, statementsOf, stilError, valueOf, type Statement, type StilFile } from './syntax';

export interface StilStage {
  readonly flipFlop: number;
  /** The extra stage ahead of an enhanced flip-flop. */
  readonly isExtra: boolean;
  /** An inverter stands ahead of it. */
  readonly inverted: boolean;
}

export interface StilChain {
  readonly statement: Statement;
  readonly scanIn: string | null;
  readonly scanOut: string | null;
  readonly stages: readonly StilStage[];
  readonly invertsAtScanOut: boolean;
}

/** The pin by which the simulation model names an extra stage. */
const MODEL_EXTRA_STAGE = /\..+\.HOLD$/;

const dotted = (name: string): string => name.replaceAll('/', '.');

/** Tools put the top module ahead of an instance, a pin behind it, and dots between the levels. */
function cellFinder(circuit: Circuit, writtenNames: readonly string[] | null): NameFinder {
  const names = writtenNames ?? circuit.flipFlops.map(({ name }) => name);
  const byPath = finderOf(names.map((name, flipFlop) => [dotted(name), flipFlop]));
  const byNet = flipFlopFinder(circuit);
  return (cell) => {
    const parts = dotted(cell).split('.');
    const paths = [parts.slice(1, -1), parts, parts.slice(1), parts.slice(0, -1)].map((path) =>
      path.join('.'),
    );
    // Netlists that were converted from .bench call the flip-flop of the net G5 U_G5 or G5_reg.
    const nets = [...paths, ...paths.map((path) => path.replace(/^U_|_reg$/, ''))];
    const first = (find: NameFinder, among: string[]): number | undefined =>
      among.map(find).find((flipFlop) => flipFlop !== undefined);
    return first(byPath, paths) ?? first(byNet, nets);
  };
}

function listedStages(
  file: StilFile,
  cells: Statement,
  circuit: Circuit,
  find: NameFinder,
): Pick<StilChain, 'stages' | 'invertsAtScanOut'> {
  const named: { name: string; inverted: boolean }[] = [];
  let inverts = false;
  for (const name of namesIn(file, cells, cells.words.slice(1))) {
    if (name !== '!') named.push({ name, inverted: inverts });
    inverts = name === '!' && !inverts;
  }
  const found = named.map(({ name }) => (MODEL_EXTRA_STAGE.test(name) ? undefined : find(name)));
  const stages = named.map(({ name, inverted }, place): StilStage => {
    const flipFlop = found[place] ?? found.at(place + 1);
    const isExtra = found[place] === undefined;
    if (
      flipFlop === undefined ||
      (isExtra && !MODEL_EXTRA_STAGE.test(name) && !name.includes(ADDED_PREFIXES.extraStage))
    ) {
      const offset = Math.max(file.text.indexOf(name, cells.offset), cells.offset);
      throw stilError(file, { offset }, `${circuit.name} has no flip-flop for the scan cell ${name}`);
    }
    return { flipFlop, isExtra, inverted };
  });
  return { stages, invertsAtScanOut: inverts };
}

/** A protocol file often gives only a chain's ports and length. The netlist's stitching has the rest. */
function stitchedStages(
  file: StilFile,
  chain: Statement,
  { chainPorts = [], stitchedChains, flipFlops }: Circuit,
): Pick<StilChain, 'stages' | 'invertsAtScanOut'> {
  const port = valueOf(chain.body, 'ScanIn');
  const index = chainPorts.findIndex(({ scanIn }) => scanIn !== null && scanIn === port);
  if (index < 0) {
    const missing = port === null ? 'ScanIn' : `chain of the netlist starts at ${port}`;
    throw stilError(file, chain, `this chain lists no ScanCells, and no ${missing}`);
  }
  const stages = stitchedChains[index].map((flipFlop) => ({
    flipFlop,
    isExtra: false,
    inverted: flipFlops[flipFlop].shiftInverted,
  }));
  const inverts = stages.filter(({ inverted }) => inverted).length % 2 === 1;
  return { stages, invertsAtScanOut: inverts !== (valueOf(chain.body, 'ScanInversion') === '1') };
}

/** `writtenNames` are the flip-flops' names in the file, if they differ from the circuit's. */
export function readScanStructures(
  file: StilFile,
  circuit: Circuit,
  writtenNames: readonly string[] | null = null,
): StilChain[] {
  const find = cellFinder(circuit, writtenNames);
  const blocks = activeBlocks(file, 'ScanStructures').flatMap(({ body }) => body);
  const placed = new Set<number>();
  return statementsOf(blocks, 'ScanChain').map((statement): StilChain => {
    const { body } = statement;
    const cells = statementsOf(body, 'ScanCells').find(({ words }) => words.length > 1);
    const listed = cells
      ? listedStages(file, cells, circuit, find)
      : stitchedStages(file, statement, circuit);
    const { stages } = listed;
    const length = valueOf(body, 'ScanLength');
    if (length !== null && Number(length) !== stages.length)
      throw stilError(
        file,
        statement,
        `the ScanLength is ${length}, and the chain has ${stages.length} cells`,
      );
    for (const { flipFlop } of stages.filter(({ isExtra }) => !isExtra)) {
      if (placed.has(flipFlop))
        throw stilError(file, statement, `the chains name ${circuit.flipFlops[flipFlop].name} twice`);
      placed.add(flipFlop);
    }
    return { statement, scanIn: valueOf(body, 'ScanIn'), scanOut: valueOf(body, 'ScanOut'), ...listed };
  });
}
