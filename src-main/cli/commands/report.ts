import { gainSentence, headline, outcomeOf } from '../../../src-core/exports/report/findings';
import { saveFile } from '../../service/files';
import { repeated, wholeNumber } from '../arguments';
import type { CommandDefinition } from '../command';
import { formatOf, refuseToOverwriteInputs } from '../output-files';
import { addSelectionOptions, selectionOptionsOf, type SelectionFlags } from '../selection-flags';

interface ReportFlags extends SelectionFlags {
  readonly out: string[];
  readonly reorder: boolean;
  readonly maxMove?: number;
}

const FILE_TYPES = { '.html': 'html', '.htm': 'html', '.csv': 'csv', '.json': 'json' } as const;

export const command: CommandDefinition<ReportFlags> = {
  name: 'report',
  order: 47,
  summary: 'write the flip-flop selection report as HTML, CSV or JSON',
  addOptions(command) {
    command.requiredOption('--out <file>', 'X.html, X.csv or X.json; may be repeated', repeated);
    addSelectionOptions(command);
    command
      .option('--no-reorder', 'skip the search for a better chain order')
      .option('--max-move <d>', 'how many places that search may move a flip-flop', wholeNumber(0));
  },
  async run(session, flags) {
    const outputs = flags.out.map((path) => ({ path, type: formatOf(path, FILE_TYPES) }));
    refuseToOverwriteInputs(session.design, flags.out);
    const report = await session.run('report', {
      ...selectionOptionsOf(session, flags),
      reorder: flags.reorder,
      maxMove: flags.maxMove,
    });
    // The charts' library is loaded at need, so that the other commands start fast.
    const { renderReport } = await import('../../../src-core/exports/report/render');
    for (const { path, type } of outputs) saveFile(path, renderReport(report, type));
    const outcome = outcomeOf(report);
    const lines = [
      `${headline(outcome, report.circuit.flipFlops, report.settings)}.`,
      gainSentence(outcome),
      ...flags.out.map((path) => `Wrote ${path}`),
    ];
    return { json: report, text: () => lines.join('\n'), partial: report.partial };
  },
};
