/** The reachable states in a form that crosses to workers, for analyses that work on the and-inverter graph. */
import { not, type Literal } from '../engines/aig';
import { sizeOf, ZERO, type Bdd } from '../engines/bdd';
import type { AnalysisContext } from '../runtime/context';
import type { PairLogic } from '../scan/pair-logic';
import { foldTable, tableOf, type BddTable } from './bdd-table';
import { explore, type Reachability } from './explore';
import { Stages } from './stages';
import { MAX_PARTIAL_NODES, MAX_PARTIAL_RINGS } from './tuning';

/** The labels are flip-flop indices. */
export interface ReachableSet extends BddTable {
  /** False where a limit ended the search. The set then holds some of the reachable states, and no others. */
  readonly complete: boolean;
}

function usableStates({ machine: { bdds }, rings, reached, complete }: Reachability): Bdd {
  if (complete || sizeOf(bdds, reached) <= MAX_PARTIAL_NODES) return reached;
  bdds.collect();
  let states = ZERO;
  for (const ring of rings) {
    if (states !== ZERO && sizeOf(bdds, states) + sizeOf(bdds, ring) > MAX_PARTIAL_NODES) break;
    states = bdds.or(states, ring);
  }
  return states;
}

function resetAlone(reset: Uint8Array): BddTable {
  const rest = (flipFlop: number): number => (flipFlop === 0 ? 1 : 2 * flipFlop);
  return {
    labels: Array.from(reset.keys()),
    lows: Array.from(reset, (bit, flipFlop) => (bit ? 0 : rest(flipFlop))),
    highs: Array.from(reset, (bit, flipFlop) => (bit ? rest(flipFlop) : 0)),
    root: rest(reset.length),
  };
}

/** Black-box outputs are free inputs. This may use all the time left, unless the context is from `withTimeShare`. */
export function reachableSet(context: AnalysisContext): ReachableSet {
  const found = explore(context, new Stages(context), { share: 1, keptRings: MAX_PARTIAL_RINGS });
  if (!found) return { ...resetAlone(context.setup.reset), complete: false };
  const { bdds, sources, circuit } = found.machine;
  const table = tableOf(bdds, usableStates(found), (variable) => sources[variable] - circuit.inputCount);
  return { ...table, complete: found.complete };
}

/** The literal that v1's state is in the set, with the non-scan flip-flops existentially quantified. */
export function reachableLiteral(logic: PairLogic, set: ReachableSet): Literal {
  const { aig, circuit } = logic;
  return foldTable<Literal>(set, (flipFlop, high, low) => {
    const { net } = circuit.flipFlops[flipFlop];
    if (logic.setup.unknown[net] === 1) return aig.or(high, low);
    const bit = logic.first(net);
    return aig.or(aig.and(bit, high), aig.and(not(bit), low));
  });
}
