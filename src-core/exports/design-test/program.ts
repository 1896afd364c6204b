/** What a tester drives and expects on the user's netlist, cycle by cycle. Shared by the STIL and the testbench. */
import { launchesByShift, withUncertainBits } from '../../analysis/patterns/launches';
import { responderOf, type Response } from '../../analysis/patterns/responses';
import { InputError } from '../../circuit/errors';
import { flipped, type TestPair, type TestVector } from '../../faults/test-pair';
import type { AnalysisContext } from '../../runtime/context';
import { launchOfPair } from '../../scan/launches';
import { observedEndpoints } from '../../scan/setup';
import type { TestChain, TestInterface, TestPort, TestStage } from '../design/test-interface';

/** Strings hold 0, 1 and X, and P for a clock's pulse. */
export interface DesignTest {
  /** For each chain, the bits at scan-in, in the order of time. */
  readonly load: readonly string[];
  /** By driven port, in the launch cycle and in the capture cycle. */
  readonly launch: string;
  readonly capture: string;
  /** By strobed port, just ahead of the capture edge. */
  readonly outputs: string;
  /** For each chain, the bits at scan-out, in the order of time. */
  readonly unload: readonly string[];
}

export interface TestProgram {
  readonly testInterface: TestInterface;
  readonly driven: readonly TestPort[];
  readonly strobed: readonly TestPort[];
  /** By driven port: with scan off, and during a load. Every clock is idle. */
  readonly resting: string;
  readonly shifting: string;
  /** A flush test: it shifts through every chain without a capture. Null where there is no chain. */
  readonly chainTest: Pick<DesignTest, 'load' | 'unload'> | null;
  readonly tests: readonly DesignTest[];
}

/** Has every transition and both steady values. */
const CHAIN_TEST_BITS = '0011';

/** By stage: whether it holds the complement of the bit that went in at scan-in. */
export function paritiesOf({ stages }: TestChain): boolean[] {
  let parity = false;
  return stages.map(({ inverted }) => (parity = parity !== inverted));
}

/** Whether the chain inverts from its scan-in port to its scan-out port. */
export function invertsAsWhole(chain: TestChain): boolean {
  return chain.isEndInverted !== (paritiesOf(chain).at(-1) ?? false);
}

/** The last stage's bit goes in first, and comes out first. */
function serialBits(chain: TestChain, valueOf: (stage: TestStage) => string, inverts: boolean): string {
  const bits = paritiesOf(chain).map((parity, place) =>
    flipped(valueOf(chain.stages[place]), parity !== inverts),
  );
  return bits.reverse().join('');
}

type Step = 'rest' | 'load' | 'launch by shift' | 'launch by capture' | 'capture';

/** The ports that are the same in every pattern at this step. */
function fixedLevels(
  { clocks, controls, held, supplies, resets }: TestInterface,
  step: Step,
): Map<string, string> {
  const isActive = (isLaunchControl: boolean): boolean =>
    step === 'load' || step === 'launch by shift' || (step === 'launch by capture' && isLaunchControl);
  return new Map([
    ...[...resets, ...supplies, ...held].map(({ port, value }) => [port, String(value)] as const),
    ...controls.map(
      ({ port, shiftValue, isLaunchControl }) =>
        [port, flipped(String(shiftValue), !isActive(isLaunchControl))] as const,
    ),
    ...clocks.map(
      ({ port, idle }) => [port, step === 'rest' || step === 'load' ? String(idle) : 'P'] as const,
    ),
  ]);
}

class Programmer {
  readonly driven: readonly TestPort[];
  readonly strobed: readonly TestPort[];
  private readonly levels = new Map<Step, ReadonlyMap<string, string>>();
  private readonly observed: Uint8Array;

  constructor(
    private readonly context: AnalysisContext,
    private readonly testInterface: TestInterface,
  ) {
    const { ports, chains } = testInterface;
    const isDriven = ({ name, direction, output }: TestPort): boolean =>
      direction === 'input' ||
      chains.some(({ scanIn }) => scanIn === name) ||
      (direction === 'inout' && output === null && !chains.some(({ scanOut }) => scanOut === name));
    this.driven = ports.filter(isDriven);
    this.strobed = ports.filter((port) => !isDriven(port));
    this.observed = observedEndpoints(context.circuit, context.setup);
  }

  /** A port that nothing reads gets 0, so that no X enters the netlist without need. */
  inputsAt(step: Step, vector?: TestVector, scanIns?: ReadonlyMap<string, string>): string {
    const fixed = this.levels.get(step) ?? fixedLevels(this.testInterface, step);
    this.levels.set(step, fixed);
    const valueOf = ({ name, input }: TestPort): string =>
      fixed.get(name) ?? (input !== null && vector ? vector.inputs[input] : scanIns?.get(name)) ?? '0';
    return this.driven.map(valueOf).join('');
  }

  testOf(pair: TestPair, number: number, { outputs, next }: Response): DesignTest {
    const { v1, v2 } = pair;
    const { chains } = this.testInterface;
    const byShift = launchesByShift(this.context.setup, pair);
    const loaded = ({ flipFlop, isExtra }: TestStage): string => (isExtra ? v2 : v1).state[flipFlop];
    // An extra stage only matters up to the launch, so what it holds afterwards is not compared.
    const captured = ({ flipFlop, isExtra }: TestStage): string =>
      isExtra || this.observed[outputs.length + flipFlop] === 0 ? 'X' : next[flipFlop];
    const heads = chains
      .filter(({ stages }) => byShift && !stages[0].isExtra)
      .map(
        ({ scanIn, stages: [head] }) => [scanIn, flipped(v2.state[head.flipFlop], head.inverted)] as const,
      );
    const launch = this.inputsAt(byShift ? 'launch by shift' : 'launch by capture', v1, new Map(heads));
    if (byShift) this.checkShift(pair, number, launch, loaded);
    return {
      load: chains.map((chain) => serialBits(chain, loaded, false)),
      launch,
      capture: this.inputsAt('capture', v2),
      outputs: this.strobed
        .map(({ output }) => (output === null || this.observed[output] === 0 ? 'X' : outputs[output]))
        .join(''),
      unload: chains.map((chain) => serialBits(chain, captured, invertsAsWhole(chain))),
    };
  }

  /** The pair was made on the analysed chains, and this is the netlist's own wiring: the two must agree. */
  private checkShift(
    { v2 }: TestPair,
    number: number,
    launch: string,
    loaded: (stage: TestStage) => string,
  ): void {
    for (const { scanIn, stages } of this.testInterface.chains) {
      let ahead = launch[this.driven.findIndex(({ name }) => name === scanIn)];
      for (const stage of stages) {
        const wanted = stage.isExtra ? 'X' : v2.state[stage.flipFlop];
        if (wanted !== 'X' && wanted !== flipped(ahead, stage.inverted)) {
          const { name } = this.context.circuit.flipFlops[stage.flipFlop];
          throw new InputError(
            `pattern ${number} cannot be applied: ${name} is ${wanted} in v2, and the netlist's chain does not shift that into it`,
          );
        }
        ahead = loaded(stage);
      }
    }
  }
}

function chainTestOf({ chains }: TestInterface): TestProgram['chainTest'] {
  if (chains.length === 0) return null;
  const load = chains.map(({ stages }) => ''.padEnd(stages.length, CHAIN_TEST_BITS));
  const unload = chains.map((chain, index) =>
    Array.from(load[index], (bit) => flipped(bit, invertsAsWhole(chain))).join(''),
  );
  return { load, unload };
}

/** Every pair must be applicable under the launch. The context's set-up must already mask the unreliable endpoints. */
export function testProgramOf(
  context: AnalysisContext,
  testInterface: TestInterface,
  given: readonly TestPair[],
): TestProgram {
  const { circuit, setup, limits } = context;
  const programmer = new Programmer(context, testInterface);
  const pairs = given.map((pair) =>
    withUncertainBits(circuit, setup, { ...pair, launch: launchOfPair(setup, pair) }),
  );
  const responses = responderOf(circuit, setup, limits.pollCancellation)(pairs.map(({ v2 }) => v2));
  return {
    testInterface,
    driven: programmer.driven,
    strobed: programmer.strobed,
    resting: programmer.inputsAt('rest'),
    shifting: programmer.inputsAt('load'),
    chainTest: chainTestOf(testInterface),
    tests: pairs.map((pair, index) => programmer.testOf(pair, index + 1, responses[index])),
  };
}
