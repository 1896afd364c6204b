/** Asks the solver about single faults under given enhanced sets, and turns every answer into facts. */
import { isLimit } from '../../engines/interrupt';
import { TiedSolver, type Tie } from '../../engines/sat/tied-solver';
import { faultAt, type FaultList } from '../coverage/fault-list';
import { fullyEnhanced } from '../coverage/links';
import { PathCursor } from '../coverage/path-cursor';
import { WalkSolver } from '../coverage/walk-solver';
import type { Extent } from '../coverage/whole-logic';
import { defineTask, type TaskEnvironment } from '../task';
import { ascending, combined, FactsTable, isTestableUnder, type Facts, type Mask } from './facts';

export interface ProbeItem {
  /** All testable with every flip-flop enhanced. */
  readonly faults: FaultList;
  /** For each fault, an index into `questions`. */
  readonly questionOf: Int32Array;
  /** What is known already, and the sets (by number) to decide. */
  readonly questions: readonly { readonly known: Facts; readonly sets: readonly number[] }[];
}

export interface ProbeResult {
  readonly facts: readonly Facts[];
  /** For each fault, an index into `facts`. Shorter than the item when a limit was reached. */
  readonly factsOf: readonly number[];
}

class Prober {
  private readonly solver: WalkSolver<TiedSolver>;
  /** By flip-flop; null for one that has no link, or is out of the paths' reach. */
  private readonly links: readonly (Tie | null)[];

  constructor(
    private readonly environment: TaskEnvironment,
    extent: Extent,
  ) {
    const { circuit, setup, poll } = environment;
    const links = circuit.flipFlops.map((): Tie | null => null);
    this.solver = new WalkSolver({ circuit, setup: fullyEnhanced(setup), poll, extent }, (whole) => {
      for (const flipFlop of whole.flipFlops) {
        const equals = setup.enhanced[flipFlop] ? -1 : whole.logic.launched(flipFlop);
        if (equals >= 0)
          links[flipFlop] = { variable: whole.logic.second(circuit.flipFlops[flipFlop].net), equals };
      }
      return new TiedSolver(whole, links, poll);
    });
    this.links = links;
  }

  run({ faults, questionOf, questions }: ProbeItem, masks: readonly Mask[]): ProbeResult {
    const { circuit, poll } = this.environment;
    const { solver } = this;
    const table = new FactsTable();
    const factsOf: number[] = [];
    let cursor: PathCursor | undefined;
    solver.sat.reset();
    try {
      for (let index = 0; index < faults.size; index++) {
        if (index % 64 === 0) poll();
        const fault = faultAt(circuit, faults, index);
        if (fault.start !== cursor?.start) {
          solver.restart();
          cursor = new PathCursor(solver);
        }
        cursor.moveTo(fault);
        const { known, sets } = questions[questionOf[index]];
        let facts = known;
        for (const set of sets) {
          if (isTestableUnder(facts, masks[set]) === undefined)
            facts = combined(facts, this.decide(facts, masks[set]));
        }
        factsOf.push(table.numberOf(facts));
      }
    } catch (error) {
      if (!isLimit(error)) throw error;
    }
    return { facts: table.entries, factsOf };
  }

  /**
   * Assumes every link, and gives up those of each core until a test exists. Where it can, it gives up only
   * members of the set, so it ends with a core that the set misses or with a witness inside the set.
   */
  private decide(known: Facts, mask: Mask): Facts {
    const { sat } = this.solver;
    const required = [...known.required];
    for (const flipFlop of sat.contradictedTies()) if (!required.includes(flipFlop)) required.push(flipFlop);
    const relaxed = [...required];
    const relax = (core: readonly number[]): void => {
      const members = core.filter((flipFlop) => mask[flipFlop] === 1);
      relaxed.push(...(members.length > 0 ? members : core));
    };
    for (const core of known.cores) if (!core.some((flipFlop) => relaxed.includes(flipFlop))) relax(core);
    const cores: (readonly number[])[] = [];
    for (let core = sat.coreWithout(relaxed); core !== null; core = sat.coreWithout(relaxed)) {
      if (core.length === 0) throw new Error('A listed fault has no test');
      if (core.length === 1) required.push(core[0]);
      else cores.push(core);
      relax(core);
    }
    const broken = relaxed.filter((flipFlop) => this.isBroken(flipFlop));
    return { required: ascending(required), cores, witnesses: [ascending(broken)] };
  }

  /** Whether the test that was found may need this flip-flop enhanced. */
  private isBroken(flipFlop: number): boolean {
    const { sat } = this.solver;
    const link = this.links[flipFlop];
    if (!link || !sat.isWitnessed) return true;
    const wanted = sat.witnessedValueOf(link.variable);
    const given = sat.witnessedValueOf(link.equals);
    // An open bit of a predecessor is this link's alone to set, but an open D pin may not be settable.
    return wanted !== 0 && wanted !== given && (given !== 0 || this.environment.setup.launch === 'loc');
  }
}

export const probeFaults = defineTask(
  'probe-faults',
  (environment, { masks, extent }: { masks: readonly Mask[]; extent: Extent }) => {
    const prober = new Prober(environment, extent);
    return (item: ProbeItem) => prober.run(item, masks);
  },
);
