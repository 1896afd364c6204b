/** Explains a fault under a mixed launch, by combining its explanations under the launches that a test may use. */
import { withSetup, type AnalysisContext } from '../runtime/context';
import { isMixed, partsOf } from '../scan/launches';
import type { Launch } from '../scan/settings';
import type { TestPair } from './test-pair';

interface Explained {
  readonly reason: string;
  readonly pair: TestPair | null;
  readonly cure: readonly string[];
  readonly singleCures: readonly string[];
  /** Under `both`: the launch that the pair, the conflicts and the cure are for. */
  readonly launch?: Launch;
}

/** `verdictOf` gives `testable`, `undecided`, `launch` or any other. The evidence is that of the launch with the smallest cure. */
export function explainUnderEach<Explanation extends Explained>(
  context: AnalysisContext,
  explain: (context: AnalysisContext) => Explanation,
  verdictOf: (explanation: Explanation) => string,
): Explanation {
  if (!isMixed(context.setup)) return explain(context);
  const found: (Explanation & { readonly launch: Launch })[] = [];
  for (const part of partsOf(context.setup)) {
    const { launch } = part;
    const own = explain(withSetup(context, part));
    const labelled = { ...own, launch, pair: own.pair && { ...own.pair, launch } };
    if (verdictOf(own) === 'testable') return { ...labelled, reason: `Under ${launch}: ${own.reason}` };
    found.push(labelled);
  }
  const undecided = found.find((one) => verdictOf(one) === 'undecided');
  const costOf = ({ cure }: Explanation): number => cure.length || Infinity;
  const easiest = found.reduce((best, one) => (costOf(one) < costOf(best) ? one : best));
  if (undecided || found.every(({ reason }) => reason === easiest.reason)) return undecided ?? easiest;
  const singles = new Set(found.flatMap(({ singleCures }) => singleCures));
  return {
    ...easiest,
    singleCures: context.circuit.flipFlops.map(({ name }) => name).filter((name) => singles.has(name)),
    reason: found.map(({ launch, reason }) => `Under ${launch}: ${reason}`).join(' '),
  };
}
