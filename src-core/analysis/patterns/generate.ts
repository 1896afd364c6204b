import { faultModelOf } from '../../faults/models';
import type { TestPair } from '../../faults/test-pair';
import { withSetup, withStageLabel, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { isMixed, partsOf } from '../../scan/launches';
import type { ScanSetup } from '../../scan/setup';
import { asGiven } from './applicability';
import { compact } from './compaction';
import { gradePairs } from './grade';
import { withUncertainBits } from './launches';
import type { PatternSet } from './result';
import { COMPACTION_TIME_SHARE, FAULTS_PER_BATCH, LISTING_TIME_SHARE } from './tuning';

/** The second launch tops up the patterns of the first. */
async function generateByParts(
  context: AnalysisContext,
  faultsPerBatch: number,
  given: readonly TestPair[],
): Promise<PatternSet> {
  const under = async (part: ScanSetup, share: number, earlier: readonly TestPair[]): Promise<PatternSet> => {
    const own = withStageLabel(withSetup(withTimeShare(context, share), part), part.launch);
    const set = await generatePatterns(own, faultsPerBatch, earlier);
    const patterns = set.patterns.map((one, at) =>
      at < earlier.length ? one : { ...one, launch: part.launch },
    );
    return { ...set, patterns };
  };
  const [first, second] = partsOf(context.setup);
  const begun = await under(first, 0.6, given);
  const all = await under(second, 1, begun.patterns);
  return BigInt(all.detected) < BigInt(begun.detected)
    ? { ...begun, partial: true }
    : { ...all, partial: all.partial || begun.partial };
}

/**
 * A compact set of pairs that detects every testable fault in scope. With `given` pairs, which may be of any launch, it
 * targets only the faults that they miss.
 */
export async function generatePatterns(
  context: AnalysisContext,
  faultsPerBatch = FAULTS_PER_BATCH,
  given: readonly TestPair[] = [],
): Promise<PatternSet> {
  if (isMixed(context.setup)) return generateByParts(context, faultsPerBatch, given);
  const faults = await faultModelOf(context.setup).listTestable(withTimeShare(context, LISTING_TIME_SHARE));
  const compacting = withTimeShare(context, COMPACTION_TIME_SHARE);
  const batches = Math.ceil(faults.size / faultsPerBatch);
  let pairs: TestPair[] = [];
  let partial = false;
  for (let batch = 0; batch < batches && !partial; batch++) {
    const made = await compact(compacting, faults, { batch, batches }, [...given, ...pairs]);
    pairs = pairs.concat(made.pairs);
    partial = made.partial;
  }
  const all = [...given, ...pairs];
  // Under launch-on-capture a masked flip-flop launches X. The ATPG ignores that, but fault simulation must not.
  const applied = all.map((pair) => withUncertainBits(context.circuit, context.setup, pair));
  const isAsFound = given.length === 0 && applied.every(({ v2 }, index) => v2.state === all[index].v2.state);
  const { poll } = context.limits.withoutMemoryLimit();
  const graded = await gradePairs(isAsFound ? context : asGiven(context, applied), applied, [], poll);
  const isWhole = faults.complete && !partial && !graded.partial;
  // Cross-check: the ATPG and the fault simulator reach their counts independently.
  const surplus = BigInt(graded.detected) - BigInt(faults.totalWeight);
  if (isWhole && (isAsFound ? surplus !== 0n : surplus < 0n && context.setup.masked.length === 0)) {
    throw new Error(`The patterns detect ${graded.detected} faults, and ${faults.totalWeight} are testable`);
  }
  const patterns = graded.patterns.map((pattern, index) => ({ ...pattern, v2: all[index].v2 }));
  // A pair that the ATPG built on a masked launch may add nothing.
  const isUseful = ({ firstDetects }: (typeof patterns)[number], index: number): boolean =>
    context.setup.masked.length === 0 || index < given.length || firstDetects !== '0';
  return { ...graded, patterns: patterns.filter(isUseful), partial: !isWhole };
}
