import type { Fault } from '../../circuit/path';
import { gateOfPin } from '../../circuit/structure';
import { equalTo, TRUE, type Literal } from '../../engines/aig';
import { grown } from '../../engines/arrays';
import type { Poll } from '../../engines/interrupt';
import { endValueBehind, type PairLogic } from '../../scan/pair-logic';

/** What a pair must make true to detect a fault, from the start of its path on. */
export type Target = readonly Literal[];

const FAULTS_BETWEEN_POLLS = 1024;

function forEachCondition(
  logic: PairLogic,
  { start, rising, pins }: Fault,
  visit: (literal: Literal) => void,
): void {
  const { circuit, setup } = logic;
  const gates = gateOfPin(circuit);
  let endValue = Number(rising);
  visit(equalTo(logic.first(start), endValue ^ 1));
  visit(equalTo(logic.second(start), endValue));
  for (const pin of pins) {
    const gate = gates[pin];
    for (let side = circuit.faninStart[gate]; side < circuit.faninStart[gate + 1]; side++) {
      if (side !== pin) visit(logic.sideInputCondition(pin, side, setup.criterion, endValue));
    }
    endValue = endValueBehind(circuit.kinds[gate], endValue);
  }
}

/** The most demanding first: they are the hardest to fit in later. */
export function targetsOf(logic: PairLogic, faults: Iterable<Fault>, poll: Poll): Target[] {
  const targets: Target[] = [];
  const literals: Literal[] = [];
  /** By literal: the last target to ask for it, counting from 1. */
  let askedBy = new Int32Array(0);
  const ask = (literal: Literal): void => {
    if (literal >= askedBy.length) askedBy = grown(askedBy, literal + 1);
    if (literal !== TRUE && askedBy[literal] <= targets.length) literals.push(literal);
    askedBy[literal] = targets.length + 1;
  };
  for (const fault of faults) {
    forEachCondition(logic, fault, ask);
    if (targets.push(literals.splice(0)) % FAULTS_BETWEEN_POLLS === 0) poll();
  }
  return targets.sort((a, b) => b.length - a.length);
}
