/** A proposal, or an option of the plan, in the same words for the report, the window and the presentation. */
import { joined } from '../circuit/errors';
import type { Proposal } from '../scan/proposal';
import { counted } from './figures';
import { LAUNCH_NAMES } from './report/findings';

/** "Use launch-on-capture and enhance 2 flip-flops". */
export function proposalTitle({ launch, chains, enhance }: Proposal): string {
  const steps = [
    ...(launch === null ? [] : [`use ${LAUNCH_NAMES[launch]}`]),
    ...(chains === null ? [] : [`reorder the ${chains.length > 1 ? 'chains' : 'chain'}`]),
    ...(enhance.length === 0 ? [] : [`enhance ${counted(enhance.length, 'flip-flop')}`]),
  ];
  return (steps.length > 0 ? joined(steps) : 'change nothing').replace(/^./, (first) => first.toUpperCase());
}
