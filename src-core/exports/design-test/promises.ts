/** Where the chip differs from the analysed model: the endpoints to mask, and the violations that rule out patterns. */
import { endpointName, NO_CELL, type Circuit } from '../../circuit/circuit';
import { markFanout } from '../../circuit/elaboration/prune';
import { isInverted, rootOf, type Signal } from '../../circuit/elaboration/signals';
import type { Survey } from '../../circuit/elaboration/survey';
import { InputError, listNames } from '../../circuit/errors';
import { fixWords, type Finding, type Rule } from '../../circuit/finding';
import { endpointsByNet, fanoutCone, membersOf } from '../../circuit/structure';
import type { Design } from '../../design/design';
import { range } from '../../engines/arrays';
import { counted } from '../figures';
import type { HandOver } from '../design/hand-over';
import type { TestInterface, TestStage } from '../design/test-interface';

/** If a scanned flip-flop violates one of these rules, a load or a launch may not do what the patterns assume. */
const SPOILING_RULES: readonly Rule[] = [
  'idle-scan-enable',
  'gated-scan-enable',
  'scan-override',
  'shared-scan-in',
  'closed-clock-gate',
  'uncontrolled-clock',
  'uncontrolled-reset',
  'reset-as-data',
];

function refusal({ rule, message, fix }: Pick<Finding, 'rule' | 'message' | 'fix'>): InputError {
  const cure = fix ? ` Fix: ${fixWords(fix).join(' ')}` : '';
  return new InputError(`no valid pattern can be promised, for the finding ${rule}. ${message}${cure}`);
}

/** The trailing-edge stages behind which one lock-up latch is still shut when the next stage or the tester takes the bit. */
function heldBackStages({ chains }: TestInterface): TestStage[] {
  return chains.flatMap(({ stages, behind }) =>
    stages.filter(({ isOnTrailingEdge }, place) => {
      const next = stages.at(place + 1);
      const latches = (next?.ahead ?? behind).filter(({ isLatch }) => isLatch);
      return isOnTrailingEdge && !next?.isOnTrailingEdge && latches.length === 1;
    }),
  );
}

/** A gate's latch is shut while its clock is high. Where that is the idle level, the first pulse of a shift is lost. */
function flipFlopsBehindShutGates(survey: Survey, { clocks }: TestInterface): Set<string> {
  const { circuit, netlist, registers, numberOf, signals } = survey;
  const idlesHigh = (signal: Signal): boolean =>
    !isInverted(signal) &&
    clocks.some(({ port, idle }) => idle === 1 && port === circuit.names[rootOf(signal)]);
  const outputs = netlist.clockGates.flatMap((gate) => gate.outputs.map(numberOf));
  const isBehind = markFanout(
    circuit,
    outputs.filter((net) => idlesHigh(signals[net])),
  );
  const behind = registers.filter(({ clock }) => clock !== null && isBehind[numberOf(clock)] === 1);
  return new Set(behind.map(({ name }) => name));
}

export function refuseUntestable(circuit: Circuit, { survey, testInterface, findings }: HandOver): void {
  const stages = testInterface.chains.flatMap((chain) => chain.stages);
  const nameOf = ({ flipFlop }: { flipFlop: number }): string => circuit.flipFlops[flipFlop].name;
  const scanned = new Set(stages.map(nameOf));
  const spoiling = findings.find(
    ({ rule, instances }) => SPOILING_RULES.includes(rule) && instances.some((name) => scanned.has(name)),
  );
  if (spoiling) throw refusal(spoiling);
  const isShut = flipFlopsBehindShutGates(survey, testInterface);
  const unclocked = [...scanned].filter((name) => isShut.has(name));
  if (unclocked.length > 0) {
    throw new InputError(
      `no valid pattern can be promised: the clock of ${listNames(unclocked)} rests at 1, so its gate may miss the first shift`,
    );
  }
  const heldBack = heldBackStages(testInterface).map(nameOf);
  if (heldBack.length > 0) {
    const message = `The lock-up latch behind ${listNames(heldBack)}, on the later edge, would pass each bit a cycle late.`;
    throw refusal({ rule: 'mixed-edges', message, fix: null });
  }
  const overrun = testInterface.chains.flatMap((chain) =>
    chain.stages.filter(
      // Two lock-up latches hold the bit for a whole cycle.
      ({ isOnTrailingEdge, ahead }, place) =>
        isOnTrailingEdge &&
        place > 0 &&
        !chain.stages[place - 1].isOnTrailingEdge &&
        ahead.filter(({ isLatch }) => isLatch).length < 2,
    ),
  );
  if (overrun.length === 0) return;
  const message =
    `In a shift, ${listNames(overrun.map(nameOf))} would store what the stage ahead has just taken. ` +
    'Flip-flops on the later edge must come first in their chain.';
  throw refusal({ rule: 'mixed-edges', message, fix: null });
}

/** By name: the flip-flops whose clock is sure to pulse only while the chains shift. */
function gatedFlipFlops({ circuit, netlist, registers, numberOf, signals, clockOf }: Survey): Set<string> {
  const gates = netlist.clockGates.filter(
    ({ enables }) => !enables.some(({ net, value }) => signals[numberOf(net)] === value),
  );
  const isBehind = markFanout(
    circuit,
    gates.flatMap(({ outputs }) => outputs.map(numberOf)),
  );
  const gated = registers.filter(
    ({ clock }, flipFlop) =>
      clock !== null && (isBehind[numberOf(clock)] === 1 || signals[numberOf(clock)] !== clockOf[flipFlop]),
  );
  return new Set(gated.map(({ name }) => name));
}

/** Nets that the analyses idealise: latches as transparent, buses as never floating, pads as both input and output. */
function simplifiedNets(circuit: Circuit, { instances }: Design, { ports }: TestInterface): number[] {
  const pads = ports.flatMap(({ input, output }) => (input !== null && output !== null ? input : []));
  const cells = range(circuit.cellOf.length).filter((net) => {
    if (circuit.cellOf[net] === NO_CELL) return false;
    const { stores, outputs } = instances.cellOf(circuit.cellOf[net]);
    const isLatch = stores.length > 0 && stores.every((store) => store.isLatch);
    return isLatch || outputs.some(({ enable }) => enable !== undefined);
  });
  return [...pads, ...cells];
}

export interface Masks {
  /** Endpoints, ascending, whose value on the chip may not be the simulated one. */
  readonly endpoints: readonly number[];
  /** A sentence for each cause. */
  readonly warnings: readonly string[];
}

export function masksOf(circuit: Circuit, { survey, testInterface }: HandOver): Masks {
  const stages = testInterface.chains.flatMap((chain) => chain.stages).filter(({ isExtra }) => !isExtra);
  const endOf = ({ flipFlop }: { flipFlop: number }): number => circuit.outputs.length + flipFlop;
  const endsBehind = (nets: readonly number[]): number[] =>
    [...fanoutCone(circuit, nets)].flatMap((net) => [...membersOf(endpointsByNet(circuit), net)]);
  const gated = gatedFlipFlops(survey);
  const trailing = new Set(stages.filter(({ isOnTrailingEdge }) => isOnTrailingEdge).map(endOf));
  const leading = trailing.size === 0 ? [] : stages.filter(({ isOnTrailingEdge }) => !isOnTrailingEdge);
  const causes: [string, number[]][] = [
    [
      'a clock gate may be closed outside a shift',
      stages.filter(({ flipFlop }) => gated.has(circuit.flipFlops[flipFlop].name)).map(endOf),
    ],
    [
      'they store on the later clock edge what flip-flops on the earlier one have just launched',
      endsBehind(leading.map(({ flipFlop }) => circuit.inputCount + flipFlop)).filter((end) =>
        trailing.has(end),
      ),
    ],
    [
      'a latch, a tri-state driver or a bidirectional port feeds them',
      endsBehind(simplifiedNets(circuit, survey.netlist.design, testInterface)),
    ],
  ];
  const found = causes.filter(([, ends]) => ends.length > 0);
  return {
    endpoints: [...new Set(found.flatMap(([, ends]) => ends))].sort((a, b) => a - b),
    warnings: found.map(
      ([cause, ends]) =>
        `The patterns mask ${counted(ends.length, 'endpoint')}, since ${cause}: ` +
        `${listNames(ends.map((end) => endpointName(circuit, end)))}.`,
    ),
  };
}
