import type { Fill } from '../../../src-core/analysis/patterns/fill';
import { counted } from '../../../src-core/exports/figures';
import { withProposalNote } from '../../../src-core/exports/proposal-words';
import { listNames, UsageError } from '../../../src-core/circuit/errors';
import { PERIOD_RANGE } from '../../../src-core/exports/stil';
import { saveFile } from '../../service/files';
import { numberBetween, repeated } from '../arguments';
import type { CommandDefinition } from '../command';
import { addEnhancementOptions, selectedBy, withProposal, type EnhancementFlags } from '../enhancement-flags';
import { namesOf } from '../flip-flop-tables';
import { formatOf, refuseToOverwriteInputs } from '../output-files';
import { addDetectionOption, addFillOption, patternAnswer, type DetectionFlags } from '../pattern-answer';
import { addTargetOption, sessionFor, type TargetFlags } from '../target-flag';

interface Flags extends DetectionFlags, EnhancementFlags, TargetFlags {
  readonly out?: string[];
  readonly period?: number;
  readonly topUp?: string;
  readonly fill?: Fill;
}

const FORMATS = { '.stil': 'stil', '.v': 'testbench', '.json': 'json', '.csv': 'csv' } as const;

export const command: CommandDefinition<Flags> = {
  name: 'patterns',
  order: 80,
  summary: 'generate test pairs, as few as it can, for all the testable faults',
  addOptions(command) {
    command
      .option('--out <file>', 'write them as .stil, a .v testbench, .json or .csv; may be repeated', repeated)
      .option('--period <ns>', 'the time from launch to capture', numberBetween(...PERIOD_RANGE));
    addTargetOption(command);
    command.option('--top-up <file>', 'make only the patterns that this set of yours lacks');
    addFillOption(command);
    addDetectionOption(command);
    addEnhancementOptions(command);
  },
  async run(opened, flags) {
    const proposed = withProposal(opened, flags);
    const session = sessionFor(proposed, flags);
    const { out = [], period, faults, fill, for: target } = flags;
    if (fill && !flags.topUp) throw new UsageError('--fill is for the file of --top-up');
    const topUp = flags.topUp === undefined ? null : { file: flags.topUp, fill };
    const files = out.map((path) => ({ path, format: formatOf(path, FORMATS) }));
    refuseToOverwriteInputs(session.design, out, topUp ? [topUp.file] : []);
    const { selected, partial } = await selectedBy(session, flags);
    const set = await session.run('patterns', { selected, target, topUp });
    for (const { path, format } of files) {
      const { text } = await session.run('exportPatterns', {
        pairs: set.patterns,
        format,
        period,
        selected,
        target,
      });
      saveFile(
        path,
        format === 'stil' || format === 'testbench' ? withProposalNote(text, proposed.proposal) : text,
      );
    }
    const names = await namesOf(session);
    const notes = [
      ...(selected.length > 0
        ? [
            `With ${counted(selected.length, 'selected flip-flop')}: ${listNames(selected.map((name) => names.labelled(name)))}.`,
          ]
        : []),
      ...out.map((path) => `Wrote ${path}.`),
    ];
    return patternAnswer(session, { ...set, partial: set.partial || partial }, { faults, selected, notes });
  },
};
