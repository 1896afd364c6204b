/** What lies ahead of a chain's head and behind its tail. */
import { inversionOf, isParity, type ChainPorts, type Output, type ShiftSource } from '../circuit';
import type { Stitching } from './scan-chains';
import { isConstant, rootOf } from './signals';
import type { Survey } from './survey';
import type { WholeCircuit } from './whole-design';

/** Scan logic is small. A wider cone is data logic, in which no link is looked for. */
const MAX_CONE = 4096;
const [SAME, INVERTED, BOTH] = [0b01, 0b10, 0b11];

/** The flip-flops that reach the chain head's scan input during shift, each with the polarity of its path. */
export function shiftSourcesOf(
  whole: WholeCircuit,
  { signals, storedNets }: Stitching,
  head: number,
): ShiftSource[] {
  const { kinds, fanins, faninStart, inputCount } = whole;
  const ways = new Map<number, number>();
  const open: number[] = [];
  const reach = (net: number, way: number, inversion: number): void => {
    if (isConstant(signals[net])) return;
    const root = rootOf(signals[net]);
    const known = ways.get(root) ?? 0;
    const flips = way !== BOTH && (inversion ^ (signals[net] & 1)) === 1;
    ways.set(root, known | (flips ? way ^ BOTH : way));
    if (ways.get(root) !== known) open.push(root);
  };
  reach(storedNets[head], SAME, 0);
  for (let gate = open.pop(); gate !== undefined; gate = open.pop()) {
    if (ways.size > MAX_CONE) return [];
    const way = isParity(kinds[gate]) ? BOTH : (ways.get(gate) ?? BOTH);
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
      reach(fanins[pin], way, inversionOf(kinds[gate]));
  }
  const sources = whole.flipFlops.length + inputCount;
  return [...ways]
    .filter(([net]) => net >= inputCount && net < sources)
    .map(([net, way]) => ({ flipFlop: net - inputCount, inverted: way === BOTH ? null : way === INVERTED }));
}

/** By flip-flop: the output port that it drives during shift. Of several, the last wins: scan ports are added last. */
export function scanOutsOf({ circuit, netlist, numberOf, stitching }: Survey): Map<number, Output> {
  const added = netlist.scanOuts.map(({ name, net }) => ({ name, net: numberOf(net) }));
  const own = circuit.outputs.filter(({ name }) => !added.some((port) => port.name === name));
  return new Map(
    [...own, ...added].map((port) => [rootOf(stitching.signals[port.net]) - circuit.inputCount, port]),
  );
}

export function chainPortsOf(survey: Survey): ChainPorts[] {
  const { chains, scanIns } = survey.stitching;
  if (chains.length === 0) return [];
  const outputs = scanOutsOf(survey);
  return chains.map((chain, index) => {
    const scanIn = scanIns[index];
    return {
      scanIn: scanIn === null ? null : survey.circuit.names[scanIn],
      scanOut: outputs.get(chain[chain.length - 1])?.name ?? null,
    };
  });
}
