/** The plan, the proposal and the report, asked alike by every view so that each is worked out once. */
import { planQuestion } from '../../src-core/analysis/plan/options';
import type { PlanResult } from '../../src-core/analysis/plan/result';
import { askOf } from '../../src-core/exports/proposal-words';
import { withAdvice, type SelectionReport } from '../../src-core/exports/report/model';
import { isEmptyProposal } from '../../src-core/scan/proposal';
import { useJob, type JobHandle } from './jobs.svelte';
import { joinJobs } from './joined-jobs';
import { project } from './project.svelte';
import { usePrice } from './proposal.svelte';

/** The bounds on a new order. One on the wire rests while there is no placement. */
export function orderLimits(): { maxMove: number | null; maxWire: number | null } {
  const { maxMove, maxWire } = project.plan;
  return { maxMove, maxWire: project.design.placementFile === null ? null : maxWire };
}

export function usePlan(isWanted: () => boolean = () => true): JobHandle<PlanResult> {
  const options = $derived(planQuestion({ ...project.plan, ...orderLimits() }, project.selection));
  return useJob('plan', () => (isWanted() ? options : null), { label: 'Plan' });
}

export class ReportJobs {
  readonly plan = usePlan();
  private readonly price = usePrice();
  private readonly selection = useJob(
    'report',
    () => ({
      ...project.selection,
      ...orderLimits(),
      reorder: !project.plan.ruleOut.includes('restitching'),
    }),
    { label: 'Report' },
  );
  private readonly cure = useJob(
    'cure',
    () => {
      const changes = project.hasProposal
        ? project.proposal
        : askOf(this.plan.current ?? null, null)?.changes;
      return changes && !isEmptyProposal(changes) ? changes : null;
    },
    { label: 'A cured fault' },
  );

  /** A plan can take long. Once it is cancelled, the report goes without. */
  readonly job: JobHandle<SelectionReport> = $derived.by(() => {
    const { plan, price, selection, cure } = this;
    return joinJobs([selection, ...(plan.status === 'cancelled' ? [] : [plan]), price, cure], () => {
      const advice = { plan: plan.current ?? null, proposal: price.current ?? null };
      return (
        selection.current && withAdvice(selection.current, { ...advice, cure: cure.current?.fault ?? null })
      );
    });
  });
}
