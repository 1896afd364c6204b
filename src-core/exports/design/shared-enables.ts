import { markCone } from '../../circuit/elaboration/prune';
import { rootOf, traceSignals } from '../../circuit/elaboration/signals';
import type { Survey } from '../../circuit/elaboration/survey';

/**
 * The scan-enable ports that are such only in test mode, and carry data in operation. A mode pin's gate keeps them from
 * the present scan cells, so an added cell that took one directly would shift in operation.
 */
export function sharedEnablePorts(survey: Survey): Set<number> {
  const { circuit, registers, numberOf, enables, signals, supplies, mode, outputs, dataNets } = survey;
  if (mode.held.size === 0) return new Set();
  const unheld = traceSignals(circuit, supplies);
  const isData = markCone(circuit, [...outputs.map(({ net }) => net), ...dataNets]);
  const gated = [...enables.shifting].flatMap((flipFlop) => {
    const { scan } = registers[flipFlop];
    const net = scan && numberOf(scan.enable);
    return net === undefined || rootOf(unheld[net]) === rootOf(signals[net]) ? [] : rootOf(signals[net]);
  });
  return new Set(gated.filter((port) => isData[port] === 1));
}
