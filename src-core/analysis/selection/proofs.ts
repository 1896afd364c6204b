/**
 * Runs branch and bound in slices of work, and redistributes the unexplored branches, so that one proof can use every
 * thread.
 */
import { range } from '../../engines/arrays';
import { mapTask, type AnalysisContext } from '../../runtime/context';
import { defineTask } from '../../runtime/task';
import { searchExactly, type Branch, type ExactRequest } from './exact-search';
import type { Candidate } from './local-search';
import type { ScoreModel } from './score-model';
import { SLICES_PER_ROUND, WORK_PER_SLICE } from './tuning';

export interface Proof {
  readonly size: number;
  toBeat: number;
  better: Candidate | null;
  /** The unexplored branches. Empty once the proof is complete. */
  open: Branch[];
  workLeft: number;
}

const proveTask = defineTask('prove-selection', ({ poll }, model: ScoreModel) => {
  return (request: ExactRequest) => searchExactly(model, request, poll);
});

function slicesOf({ size, toBeat, open, workLeft }: Proof): ExactRequest[] {
  const count = workLeft > 0 ? Math.min(open.length, SLICES_PER_ROUND) : 0;
  return range(count).map((slice) => ({
    size,
    toBeat,
    branches: open.filter((_, at) => at % count === slice),
    work: Math.min(WORK_PER_SLICE, Math.max(workLeft / count, WORK_PER_SLICE / SLICES_PER_ROUND)),
  }));
}

/** For each size, looks for a set that scores above `toBeat`, with at most about `work` each. */
export async function proveSizes(
  context: AnalysisContext,
  model: ScoreModel,
  goals: readonly { readonly size: number; readonly toBeat: number }[],
  { work, stage }: { readonly work: number; readonly stage: string },
): Promise<{ proofs: Proof[]; wasStopped: boolean }> {
  const proofs = goals.map((goal): Proof => ({ ...goal, better: null, open: [[]], workLeft: work }));
  let wasStopped = false;
  while (!wasStopped) {
    const slices = proofs.flatMap((proof) => slicesOf(proof).map((request) => ({ proof, request })));
    if (slices.length === 0) break;
    const items = slices.map(({ request }) => request);
    const answers = await mapTask(context, proveTask, { shared: model, items, stage });
    for (const { proof } of slices) proof.open = [];
    for (const [at, { proof, request }] of slices.entries()) {
      const answer = answers[at];
      proof.open = proof.open.concat(answer?.rest ?? request.branches);
      proof.workLeft -= answer?.work ?? 0;
      if (!answer || answer.hitLimit) wasStopped = true;
      if (!answer?.better || answer.better.score <= proof.toBeat) continue;
      proof.better = answer.better;
      proof.toBeat = answer.better.score;
    }
  }
  return { proofs, wasStopped };
}
