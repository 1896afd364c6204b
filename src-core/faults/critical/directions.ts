/** Whether paths that differ only in the transition direction behind an XOR count as different faults. */
import { hasCells } from '../../circuit/cell-paths';
import { isParity, type Circuit } from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import type { AnalysisContext } from '../../runtime/context';

/**
 * True if the netlist has cells, or if direction can affect timing. Otherwise a fault is a path with a direction at its
 * start, as in the path model, and its events take the directions they would have with all XOR side inputs at 0.
 */
export function directsEveryPin({ circuit, timing }: AnalysisContext): boolean {
  const { unit, exceptions } = timing();
  return unit === 'ns' || exceptions.length > 0 || hasCells(circuit);
}

/** For each net, 1 where some path to it passes an XOR. */
export const behindXor = perCircuit(({ kinds, fanins, faninStart }: Circuit): Uint8Array => {
  const behind = kinds.map((kind) => Number(isParity(kind)));
  for (let gate = 0; gate < kinds.length; gate++)
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) behind[gate] |= behind[fanins[pin]];
  return behind;
});
