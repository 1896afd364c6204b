import type { FaultClass } from '../../../src-core/analysis/pins/result';
import { VERDICT_WORDING, type Wording } from '../paths/verdicts';

export const CLASS_WORDING: Record<FaultClass, Wording> = {
  testable: VERDICT_WORDING.testable,
  launch: VERDICT_WORDING.launch,
  masked: { ...VERDICT_WORDING.masked, meaning: 'It shows only at outputs that the tester does not strobe.' },
  unknown: {
    label: 'Unknown',
    meaning: 'A black box or a non-scan flip-flop is in the way of every test.',
    tone: 'warning',
  },
  redundant: { ...VERDICT_WORDING['no-pair'], label: 'Redundant' },
  undecided: VERDICT_WORDING.undecided,
};
