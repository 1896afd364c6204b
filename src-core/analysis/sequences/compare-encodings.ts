import { circuitOf } from '../../circuit/circuit-of';
import { gateCount } from '../../circuit/circuit';
import { longestPaths } from '../../circuit/longest-paths';
import { namedCodeError } from '../../formats/kiss2/encodings';
import type { StateTable } from '../../formats/kiss2/state-table';
import { synthesise } from '../../formats/kiss2/synthesise';
import { STATE_ENCODINGS } from '../../formats/kiss2/encodings';
import { withTimeShare, type AnalysisContext } from '../../runtime/context';
import { defaultSettings } from '../../scan/settings';
import { resolveSetup } from '../../scan/setup';
import type { EncodingComparison, EncodingRow } from './result';
import { countSequences } from './sequences';

/** Each encoding is another circuit, so it starts from its own code of the reset state, with its own paths. */
export async function compareEncodings(
  context: AnalysisContext,
  table: StateTable,
  { maxLength, longest }: { readonly maxLength: number; readonly longest: number | null },
): Promise<EncodingComparison> {
  const usable = STATE_ENCODINGS.filter((encoding) => encoding !== 'as-named' || !namedCodeError(table));
  const encodings: EncodingRow[] = [];
  for (const [index, encoding] of usable.entries()) {
    const circuit = circuitOf(synthesise(table, encoding));
    const own = {
      ...withTimeShare(context, 1 / (usable.length - index)),
      circuit,
      setup: resolveSetup(circuit, defaultSettings()),
      scope: longest === null ? null : longestPaths(circuit, longest),
    };
    encodings.push({
      encoding,
      flipFlops: circuit.flipFlops.length,
      gates: gateCount(circuit),
      ...(await countSequences(own, maxLength)),
    });
  }
  return { encodings, partial: encodings.some(({ partial }) => partial) };
}
