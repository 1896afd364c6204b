import type { Fill } from '../../../src-core/analysis/patterns/fill';
import { IMPLIABLE } from '../../../src-core/analysis/patterns/stil/implied';
import { listNames } from '../../../src-core/circuit/errors';
import { counted } from '../../../src-core/exports/figures';
import { expectedSentence, setUpWords } from '../../../src-core/exports/pattern-words';
import type { CommandDefinition } from '../command';
import type { CommonFlags } from '../common-options';
import { addDetectionOption, addFillOption, patternAnswer, type DetectionFlags } from '../pattern-answer';
import { printable } from '../terminal';

interface Flags extends DetectionFlags, CommonFlags {
  readonly patterns: string;
  readonly fill?: Fill;
}

const SHOWN_REJECTIONS = 100;

export const command: CommandDefinition<Flags> = {
  name: 'grade',
  order: 85,
  summary: 'count the faults that your own pairs detect',
  addOptions(command) {
    command.requiredOption('--patterns <file>', 'the pairs, as STIL, JSON or CSV');
    addFillOption(command);
    addDetectionOption(command);
  },
  async run(opened, flags) {
    const { patterns: file, faults, fill } = flags;
    // A STIL file's own set-up applies unless a flag overrides it.
    const adopts = IMPLIABLE.filter((key) => flags[key === 'chains' ? 'chain' : key] === undefined);
    const given = await opened.run('readPatterns', { file, fill, adopts });
    const { pairs, openBits, expected, adopted = {} } = given;
    const session = opened.changed(adopted);
    const grade = await session.run('grade', { pairs, openBits, rejected: given.rejected });
    const { rejected } = grade;
    for (const { pattern, reason } of rejected.slice(0, SHOWN_REJECTIONS))
      process.stderr.write(printable(`warning: ${file}: pattern ${pattern} cannot be applied: ${reason}.\n`));
    const { launch } = session.settings;
    const numbers = listNames(
      rejected.map(({ pattern }) => String(pattern)),
      SHOWN_REJECTIONS,
    );
    const notes = [
      setUpWords(adopted) ? `Graded as the file is applied, with ${setUpWords(adopted)}.` : [],
      rejected.length > 0
        ? `${counted(rejected.length, 'pattern')} cannot be applied under ${launch}: ${numbers}.`
        : [],
      expected ? expectedSentence(expected) : [],
    ].flat();
    const answer = await patternAnswer(session, grade, { faults, selected: [], notes });
    return expected ? { ...answer, json: { ...answer.json, launch, expected } } : answer;
  },
};
