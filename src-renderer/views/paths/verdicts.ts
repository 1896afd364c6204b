import type { Verdict } from '../../../src-core/analysis/paths/result';

export interface Wording {
  readonly label: string;
  readonly meaning: string;
  readonly tone: 'good' | 'warning' | 'bad' | 'accent' | '';
}

export const VERDICT_WORDING: Record<Verdict, Wording> = {
  testable: { label: 'Testable', meaning: 'The launch can apply a pair that tests it.', tone: 'good' },
  launch: {
    label: 'Blocked',
    meaning: 'A pair would test it, but the launch cannot apply one.',
    tone: 'bad',
  },
  'no-pair': { label: 'No pair', meaning: 'No two vectors test it, however they are launched.', tone: '' },
  masked: {
    label: 'Masked',
    meaning:
      'It ends where the tester does not look: at a masked output, a black box or a non-scan flip-flop.',
    tone: 'accent',
  },
  undecided: { label: 'Undecided', meaning: 'A limit was reached before it was decided.', tone: 'warning' },
};
