import { type Lever, type PlanOptions } from '../../../src-core/analysis/plan/options';
import { askHeadline, askOf, askReason } from '../../../src-core/exports/proposal-words';
import { gainSentence, headline, outcomeOf } from '../../../src-core/exports/report/findings';
import { withAdvice, type Advice } from '../../../src-core/exports/report/model';
import { isEmptyProposal } from '../../../src-core/scan/proposal';
import { saveFile } from '../../service/files';
import { repeated } from '../arguments';
import type { CommandDefinition, Session } from '../command';
import { addOrderOptions, type OrderFlags } from '../order-flags';
import { formatOf, refuseToOverwriteInputs } from '../output-files';
import { addRuleOutOption, planOptionsOf } from '../plan-choices';
import { addSelectionOptions, selectionOptionsOf, type SelectionFlags } from '../selection-flags';

interface ReportFlags extends SelectionFlags, OrderFlags {
  readonly out: string[];
  readonly reorder: boolean;
  readonly plan: boolean;
  readonly ruleOut?: Lever[];
}

const FILE_TYPES = { '.html': 'html', '.htm': 'html', '.csv': 'csv', '.json': 'json' } as const;

async function adviceOf(session: Session, options: PlanOptions | null): Promise<Advice> {
  const proposal = isEmptyProposal(session.proposal) ? null : await session.run('price', session.proposal);
  const plan = options && (await session.run('plan', options));
  const changes = askOf(plan, proposal)?.changes;
  const cure = changes && !isEmptyProposal(changes) ? (await session.run('cure', changes)).fault : null;
  return { plan, proposal, cure };
}

export const command: CommandDefinition<ReportFlags> = {
  name: 'report',
  order: 47,
  summary: 'write the flip-flop selection report as HTML, CSV or JSON',
  addOptions(command) {
    command.requiredOption('--out <file>', 'X.html, X.csv or X.json; may be repeated', repeated);
    addSelectionOptions(command);
    command
      .option('--no-reorder', 'skip the search for a better chain order')
      .option('--no-plan', 'skip the plan, and lead with the selection');
    addRuleOutOption(command);
    addOrderOptions(command);
  },
  async run(session, flags) {
    const outputs = flags.out.map((path) => ({ path, type: formatOf(path, FILE_TYPES) }));
    refuseToOverwriteInputs(session.design, flags.out);
    const { maxMove, maxWire, ruleOut: named = session.plan.ruleOut } = flags;
    const ruleOut = flags.reorder ? named : [...new Set([...named, 'restitching' as const])];
    const planOptions = planOptionsOf(session, flags, { maxMove, maxWire, ruleOut });
    const selection = await session.run('report', {
      ...selectionOptionsOf(session, flags),
      reorder: !ruleOut.includes('restitching'),
      maxMove: planOptions.maxMove,
      maxWire: planOptions.maxWire,
    });
    const report = withAdvice(selection, await adviceOf(session, flags.plan ? planOptions : null));
    // The charts' library is loaded at need, so that the other commands start fast.
    const { renderReport } = await import('../../../src-core/exports/report/render');
    for (const { path, type } of outputs) saveFile(path, renderReport(report, type));
    const outcome = outcomeOf(report);
    const ask = askOf(report.plan, report.proposal);
    const lines = [
      ...(ask
        ? [`${askHeadline(ask, report.settings)}.`, askReason(ask, report.plan), '', 'The selection alone:']
        : []),
      `${headline(outcome, report.circuit.flipFlops, report.settings)}.`,
      gainSentence(outcome),
      ...flags.out.map((path) => `Wrote ${path}`),
    ];
    return { json: report, text: () => lines.join('\n'), partial: report.partial };
  },
};
