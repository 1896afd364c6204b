/** Which flip-flops shift. Synthesis also uses scan cells as plain multiplexed flip-flops, which must stay logic. */
import { InputError } from '../errors';
import { inverted, merged, type ModePorts, type NetValues } from './mode-ports';
import { isConstant, isInverted, rootOf, signalOf, traceSignals, type Signal } from './signals';
import type { WholeDesign } from './whole-design';

export interface ScanEnables {
  /** The root net of each scan-enable, with its value while shifting. */
  readonly shiftValues: NetValues;
  /** For each scan-enable that comes from logic: the flip-flops that it controls. */
  readonly gated: ReadonlyMap<number, readonly number[]>;
  /** The flip-flops that shift. */
  readonly shifting: ReadonlySet<number>;
  /** Scan cells whose multiplexer is part of the logic. */
  readonly multiplexed: ReadonlySet<number>;
}

interface ScanCell {
  readonly flipFlop: number;
  readonly input: Signal;
}

/** The signals with the named scan-enables at either value. */
interface Phases {
  readonly active: Int32Array;
  readonly inactive: Int32Array;
}

function cellsByEnable({ registers, numberOf, signals }: WholeDesign): Map<Signal, ScanCell[]> {
  const groups = new Map<Signal, ScanCell[]>();
  registers.forEach(({ scan }, flipFlop) => {
    if (!scan) return;
    const enable = signals[numberOf(scan.enable)];
    if (!groups.has(enable)) groups.set(enable, []);
    groups.get(enable)?.push({ flipFlop, input: signals[numberOf(scan.input)] });
  });
  return groups;
}

/** Tells from their wiring whether the cells on one enable are meant for scan. */
function scanJudge(
  { circuit, registers, signals }: WholeDesign,
  groups: ReadonlyMap<Signal, readonly ScanCell[]>,
): (root: number, cells: readonly ScanCell[]) => boolean {
  const { inputCount, flipFlops } = circuit;
  const fromScanCell = ({ input }: ScanCell): boolean =>
    rootOf(input) >= inputCount && registers.at(rootOf(input) - inputCount)?.scan !== undefined;
  const linked = [...groups].flatMap(([enable, cells]) =>
    isConstant(enable) ? [] : cells.filter(fromScanCell),
  );
  const feeders = new Set(linked.map(({ input }) => rootOf(input) - inputCount));
  // Beside real chains, a lone cell between two ports is more likely a multiplexer than a chain of one. So is
  // one that does nothing else but keep its value, which is a register with a load-enable.
  const isLoneChain = ({ flipFlop, input }: ScanCell): boolean =>
    linked.length === 0 &&
    rootOf(input) < inputCount &&
    signals[flipFlops[flipFlop].data] !== signalOf(flipFlops[flipFlop].net);
  const isChainEnd = (cell: ScanCell): boolean =>
    isConstant(cell.input) || feeders.has(cell.flipFlop) || isLoneChain(cell);
  return (root, cells) => {
    const links = cells.filter(fromScanCell).length;
    // A port is a scan-enable on any sign of scan. Logic is one only where the cells are plainly stitched.
    return root < inputCount ? links > 0 || cells.some(isChainEnd) : links > 0 && links * 2 >= cells.length;
  };
}

/** True if the named scan-enables act as a multiplexer's select, switching `data` to a net independent of them. */
function isSwitched(
  { signals }: WholeDesign,
  { active, inactive }: Phases,
  data: number,
  own: number,
): boolean {
  const root = rootOf(active[data]);
  if (root < 0 || root === own || active[data] === inactive[data]) return false;
  return root !== rootOf(signals[data]) && inactive[root] === signalOf(root);
}

export function findScanEnables(design: WholeDesign, named: ModePorts['scanEnables']): ScanEnables {
  const { circuit, registers, constants, numberOf } = design;
  const shiftValues = new Map(named === 'none' ? [] : named);
  const gated = new Map<number, number[]>();
  const shifting = new Set<number>();
  const multiplexed = new Set<number>();
  const phases = shiftValues.size > 0 && {
    active: traceSignals(circuit, merged(constants, shiftValues)),
    inactive: traceSignals(circuit, merged(constants, inverted(shiftValues))),
  };
  const groups = cellsByEnable(design);
  const isScan = scanJudge(design, groups);
  for (const [enable, cells] of groups) {
    if (enable === 0) continue;
    const [root, value] = [rootOf(enable), isInverted(enable) ? 0 : 1];
    const flipFlops = cells.map(({ flipFlop }) => flipFlop);
    const isNamed = phases && !isConstant(enable) && phases.active[root] !== phases.inactive[root];
    const isAdded =
      design.launchPorts.has(root) || flipFlops.some((one) => registers[one].scan?.hasAddedMultiplexer);
    const shifts = named !== 'none' && !isConstant(enable) && (isNamed || isAdded || isScan(root, cells));
    for (const flipFlop of flipFlops) (shifts ? shifting : multiplexed).add(flipFlop);
    if (!shifts || (isNamed && phases.active[root] === value && phases.inactive[root] === 1 - value))
      continue;
    const { name, instance } = registers[flipFlops[0]];
    const at = design.instances.locationOf(instance);
    if (isNamed && phases.inactive[root] === value)
      throw new InputError(
        `${name} shifts when the named scan-enable is inactive: give it the other value`,
        at,
      );
    if (shiftValues.has(root)) {
      const reason = `${name} shifts when ${circuit.names[root]} lets other scan cells capture`;
      throw new InputError(`${reason}, so scan cannot be switched off`, at);
    }
    shiftValues.set(root, value);
    if (root >= circuit.inputCount) gated.set(root, flipFlops);
  }
  if (phases) {
    registers.forEach(({ scan, data, net }, flipFlop) => {
      if (shifting.has(flipFlop)) return;
      const next = scan && multiplexed.has(flipFlop) ? scan.multiplexed : data;
      if (isSwitched(design, phases, numberOf(next), numberOf(net))) shifting.add(flipFlop);
    });
  }
  return { shiftValues, gated, shifting, multiplexed };
}
