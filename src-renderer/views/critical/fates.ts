import type { Fate } from '../../../src-core/analysis/critical/result';
import type { Wording } from '../paths/verdicts';

export const FATE_WORDING: Record<Fate, Wording> = {
  tested: { label: 'Tested', meaning: 'The design as built can test it.', tone: 'good' },
  cured: {
    label: 'Cured',
    meaning: 'It is blocked as built, and tested once the design is changed.',
    tone: 'accent',
  },
  lost: { label: 'Lost', meaning: 'It is blocked as built, and stays so.', tone: 'bad' },
  undecided: { label: 'Undecided', meaning: 'A limit was reached before it was decided.', tone: 'warning' },
};
