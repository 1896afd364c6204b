/** What the command line and the window say of a user's STIL file. */
import type { ExpectedValues } from '../analysis/patterns/result';
import type { Settings } from '../scan/settings';
import { counted, formatCount } from './figures';

export function expectedSentence({ agreed, unknown, wrong }: ExpectedValues): string {
  const all = counted(agreed + unknown + wrong, 'expected value');
  if (unknown + wrong === 0) return `The simulation confirms ${agreed > 1 ? 'all ' : ''}${all}.`;
  return (
    `Of ${all}, the simulation confirms ${formatCount(agreed)}, contradicts ${formatCount(wrong)} ` +
    `and has X for ${formatCount(unknown)}.`
  );
}

/** Such as "the launch loc, 3 enhanced flip-flops". */
export function setUpWords({ launch, enhance, chains, unknowns, outputs }: Partial<Settings>): string {
  return [
    launch ? `the launch ${launch}` : [],
    enhance ? counted(enhance.length, 'enhanced flip-flop') : [],
    chains ? `its own ${chains.length === 1 ? 'chain' : 'chains'}` : [],
    unknowns ? 'unknown values outside the chains' : [],
    outputs ? 'masked outputs' : [],
  ]
    .flat()
    .join(', ');
}

export function maskedSentence(masked: number): string {
  return `The file masks ${counted(masked, 'response')} that the simulation knows; the count takes them as compared.`;
}
