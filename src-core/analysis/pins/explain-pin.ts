/** Explains one transition fault: a test for it, or a minimal reason why there is none. */
import { joined, listNames } from '../../circuit/errors';
import { describeSite } from '../../circuit/site-names';
import { untilLimit } from '../../engines/interrupt';
import { IS_TRUE } from '../../engines/sat/truth';
import { explainUnderEach } from '../../faults/either-explanation';
import { conflictOf, linkReason } from '../../faults/links';
import { pairOf } from '../../faults/test-pair';
import { refuseUnscannedLaunch } from '../../faults/transition/classify';
import { collapsedFaultsOf } from '../../faults/transition/fault-list';
import { LinkSolver } from '../../faults/transition/link-solver';
import { regionOf } from '../../faults/transition/region';
import type { AnalysisContext } from '../../runtime/context';
import { overridesInLaunch } from '../../scan/feeds';
import { flipFlopMask, flipFlopNames, type ScanSetup } from '../../scan/setup';
import { effectOf, vectorsOf } from './effect';
import { setupsByClass } from './list-faults';
import type { FaultClass, PinExplanation } from './result';

type Findings = Partial<PinExplanation> & Pick<PinExplanation, 'class' | 'reason'>;

class Inquiry {
  private readonly fault: number;
  /** Completes "it cannot make …". */
  private readonly demand: string;

  constructor(
    private readonly context: AnalysisContext,
    private readonly site: number,
    rising: boolean,
  ) {
    const { circuit } = context;
    this.fault = collapsedFaultsOf(circuit).ofSite[2 * site + Number(rising)];
    this.demand = `${describeSite(circuit, site).name} ${rising ? 'rise' : 'fall'} where an endpoint sees it`;
  }

  run(): Findings {
    const { setup } = this.context;
    const solver = this.solverUnder(setup);
    if (solver.testWithout([]) === IS_TRUE)
      return {
        class: 'testable',
        reason: 'The launch can apply a test for this fault.',
        ...this.test(solver, []),
      };
    const core = solver.core();
    if (solver.testKeeping([]) === IS_TRUE) return this.blameLinks(solver, core);
    const found = setupsByClass(setup)
      .slice(1)
      .find(([, freer]) => this.solverUnder(freer).testKeeping([]) === IS_TRUE);
    const name = found?.[0] ?? 'redundant';
    const reasons: Partial<Record<FaultClass, string>> = {
      launch: `A test exists, but ${this.launchDemands()} no pair makes ${this.demand}.`,
      unknown: `A black box or a non-scan flip-flop is in the way: with their values unknown and their inputs unobserved, no pair makes ${this.demand}.`,
      masked: 'Its effect can reach only outputs, which are not strobed at speed.',
    };
    return {
      class: name,
      reason: reasons[name] ?? `No test exists, whatever the scan: no pair makes ${this.demand}.`,
    };
  }

  /** Words for the launch's constraints other than its links. */
  private launchDemands(): string {
    const { circuit, setup } = this.context;
    const enables = (circuit.gatedScanEnables ?? []).map(({ net }) => circuit.names[net]);
    const overrides = overridesInLaunch(circuit, setup);
    return joined([
      ...(setup.inputs === 'hold' ? ['with the inputs held'] : []),
      ...(enables.length > 0 ? [`with the scan-enable ${listNames(enables)} right for the launch`] : []),
      ...(overrides.length > 0 ? [`with ${listNames(overrides)} letting the flip-flops shift`] : []),
    ]);
  }

  private solverUnder(setup: ScanSetup): LinkSolver {
    const { circuit, limits } = this.context;
    const solver = new LinkSolver(regionOf(circuit, setup, this.fault, this.fault + 1), limits.poll);
    solver.moveTo(this.fault);
    return solver;
  }

  private blameLinks(solver: LinkSolver, core: readonly number[]): Findings {
    const { circuit, setup } = this.context;
    let conflict = core;
    for (const link of core) {
      if (
        conflict.includes(link) &&
        solver.testKeeping(conflict.filter((other) => other !== link)) !== IS_TRUE
      )
        conflict = solver.core();
    }
    const singleCures = conflict.filter((link) => solver.testWithout([link]) === IS_TRUE);
    const released = singleCures.slice(0, 1);
    while (solver.testWithout(released) !== IS_TRUE) released.push(...solver.core());
    const cure = released.filter((link) => solver.breaks(link)).sort((a, b) => a - b);
    const links = {
      conflicts: conflict.map((link) => conflictOf(circuit, setup, link)),
      cure: flipFlopNames(circuit, cure),
      singleCures: flipFlopNames(circuit, singleCures),
    };
    return {
      class: 'launch',
      reason: linkReason(links, this.demand, setup),
      ...links,
      ...this.test(solver, cure),
    };
  }

  /** After a true answer, whose test breaks the links of `cure`. */
  private test(solver: LinkSolver, cure: readonly number[]): Partial<PinExplanation> {
    const { circuit, setup } = this.context;
    const enhanced = flipFlopMask(circuit, cure).map((isIn, flipFlop) => isIn | setup.enhanced[flipFlop]);
    const vectors = vectorsOf(circuit, { ...setup, enhanced }, solver.testCube());
    return { pair: pairOf(circuit, vectors), ...effectOf(circuit, setup, this.site, vectors) };
  }
}

export function explainPin(context: AnalysisContext, site: number, rising: boolean): PinExplanation {
  refuseUnscannedLaunch(context.setup);
  return explainUnderEach(
    context,
    (part) => explainUnder(part, site, rising),
    (found) => found.class,
  );
}

function explainUnder(context: AnalysisContext, site: number, rising: boolean): PinExplanation {
  let findings: Findings = {
    class: 'undecided',
    reason: 'A limit was reached before this fault was decided.',
  };
  untilLimit(() => {
    findings = new Inquiry(context, site, rising).run();
  });
  return {
    ...describeSite(context.circuit, site),
    direction: rising ? 'rise' : 'fall',
    ...{ pair: null, route: [], pins: [], endpoint: null, endpointIndex: null, values: [] },
    ...{ conflicts: [], cure: [], singleCures: [] },
    ...findings,
  };
}
