import type { Fault } from '../../circuit/path';
import { TRUE, type Literal } from '../../engines/aig';
import { grown } from '../../engines/arrays';
import type { Poll } from '../../engines/interrupt';
import type { PairLogic } from '../../scan/pair-logic';
import type { Target } from '../model';
import { assumeFault } from './conditions';

const FAULTS_BETWEEN_POLLS = 1024;

/** Each fault's conditions, without repeats, in order from the start of its path. */
export function targetsOf(logic: PairLogic, faults: Iterable<Fault>, poll: Poll): Target[] {
  const targets: Target[] = [];
  const literals: Literal[] = [];
  /** For each literal, the last target that used it, counting from 1. */
  let askedBy = new Int32Array(0);
  const assume = (literal: Literal): void => {
    if (literal >= askedBy.length) askedBy = grown(askedBy, literal + 1);
    if (literal !== TRUE && askedBy[literal] <= targets.length) literals.push(literal);
    askedBy[literal] = targets.length + 1;
  };
  for (const fault of faults) {
    assumeFault(logic, { assume }, fault);
    if (targets.push(literals.splice(0)) % FAULTS_BETWEEN_POLLS === 0) poll();
  }
  return targets;
}
