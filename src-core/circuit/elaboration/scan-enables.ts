/** Which scan cells shift. Synthesis also uses them as plain multiplexed flip-flops, which must stay logic. */
import { InputError, listNames } from '../errors';
import { isConstant, isInverted, rootOf, type Signal } from './signals';
import type { WholeDesign } from './whole-design';

export interface ScanEnables {
  /** Each net that starts a scan-enable, with its value while shifting. */
  readonly shiftValues: ReadonlyMap<number, number>;
  /** The flip-flops that it makes shift. */
  readonly shifting: ReadonlySet<number>;
  /** Scan cells whose multiplexer is part of the logic. */
  readonly multiplexed: ReadonlySet<number>;
}

interface ScanCell {
  readonly flipFlop: number;
  readonly input: Signal;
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

export function findScanEnables(design: WholeDesign): ScanEnables {
  const { circuit, registers, warn } = design;
  const { inputCount } = circuit;
  const shiftValues = new Map<number, number>();
  const shifting = new Set<number>();
  const multiplexed = new Set<number>();
  const fromScanCell = ({ input }: ScanCell): boolean =>
    rootOf(input) >= inputCount && registers.at(rootOf(input) - inputCount)?.scan !== undefined;
  const groups = cellsByEnable(design);
  const linked = [...groups].flatMap(([enable, cells]) =>
    isConstant(enable) ? [] : cells.filter(fromScanCell),
  );
  const feeders = new Set(linked.map(({ input }) => rootOf(input) - inputCount));
  // Beside real chains, a lone cell between two ports is more likely a multiplexer than a chain of one.
  const isChainEnd = ({ flipFlop, input }: ScanCell): boolean =>
    isConstant(input) || feeders.has(flipFlop) || (linked.length === 0 && rootOf(input) < inputCount);
  for (const [enable, cells] of groups) {
    if (enable === 0) continue;
    const root = rootOf(enable);
    const links = cells.filter(fromScanCell).length;
    const ends = cells.filter(isChainEnd).length;
    // A port is a scan-enable on any sign of scan. Logic is one only where the cells are plainly stitched.
    const isScan = root < inputCount ? links + ends > 0 : links > 0 && links * 2 >= cells.length;
    const shifts = isScan && !isConstant(enable);
    for (const { flipFlop } of cells) (shifts ? shifting : multiplexed).add(flipFlop);
    if (!shifts) continue;
    const first = registers[cells[0].flipFlop];
    if (shiftValues.has(root)) {
      const reason = `${first.name} shifts when ${circuit.names[root]} lets other scan cells capture`;
      throw new InputError(
        `${reason}, so scan cannot be switched off`,
        design.instances.locationOf(first.instance),
      );
    }
    shiftValues.set(root, isInverted(enable) ? 0 : 1);
    if (root >= inputCount) {
      const names = listNames(cells.map(({ flipFlop }) => registers[flipFlop].name));
      warn(
        `Logic (${circuit.names[root]}) drives the scan-enable of ${names}. It is held inactive at their pins.`,
      );
    }
  }
  if (multiplexed.size > 0) {
    const names = listNames([...multiplexed].map((flipFlop) => registers[flipFlop].name));
    warn(
      `Scan cells that are wired as logic keep their multiplexers, and are in no stitched chain: ${names}.`,
    );
  }
  return { shiftValues, shifting, multiplexed };
}
