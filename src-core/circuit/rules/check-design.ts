/** The scan design rules that depend on the netlist and the test mode alone. */
import type { Survey } from '../elaboration/survey';
import { checkChains } from './chain-rules';
import { Checker } from './checker';
import { checkClocks } from './clock-rules';
import { checkScanEnables } from './enable-rules';
import { suggestScanEnable } from './likely-scan-enable';
import { checkResets, checkScanOverrides } from './reset-rules';

/** The scan rules go first, since they know best which value a mode pin needs. */
const RULES = [
  suggestScanEnable,
  checkScanEnables,
  checkChains,
  checkClocks,
  checkResets,
  checkScanOverrides,
];

export function checkDesign(survey: Survey): Pick<Checker, 'findings' | 'remarks'> {
  const checker = new Checker(survey);
  for (const rule of RULES) rule(checker);
  return checker;
}
