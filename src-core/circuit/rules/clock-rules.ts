/** The analyses clock every flip-flop on one edge, in every cycle. These rules report where a netlist differs. */
import { NO_CELL } from '../circuit';
import type { ClockGate } from '../elaboration/netlist';
import { markCone, markFanout } from '../elaboration/prune';
import { isConstant, isInverted, rootOf, type Signal } from '../elaboration/signals';
import type { Survey } from '../elaboration/survey';
import { listNames } from '../errors';
import type { Checker } from './checker';
import { eachNet } from './find-holds';

function clocked(checker: Checker, test: (signal: Signal) => boolean): number[] {
  const { clockOf } = checker.survey;
  return checker.flipFlopsWhere((flipFlop) => clockOf[flipFlop] !== null && test(clockOf[flipFlop]));
}

function clockNets({ registers, numberOf }: Survey, flipFlops: readonly number[]): number[] {
  return flipFlops.map((flipFlop) => numberOf(registers[flipFlop].clock ?? 0));
}

const cellGateMessage = (gates: readonly ClockGate[]): string =>
  'Clock gates are treated as always open, so their flip-flops are clocked in every cycle: ' +
  `${listNames(gates.map(({ name }) => name))}. Paths into their enables are not counted.`;

const logicGateMessage = (names: string): string =>
  `Flip-flops with a gated or derived clock are treated as clocked in every cycle: ${names}. ` +
  'Paths into the clock logic are not counted.';

const derivedClockMessage = (names: string): string =>
  `Flip-flops with a derived clock, which no clock port controls, are treated as clocked in every cycle: ${names}. ` +
  'Paths into the clock logic are not counted.';

/** A clock gate that scan-enable opens is no violation. It gets a remark, since it may still be closed at capture. */
function checkGateCells(checker: Checker): void {
  const { circuit, netlist, registers, numberOf, signals, stitching, enablePorts } = checker.survey;
  const isOpen = ({ enables }: ClockGate, under: Int32Array): boolean =>
    enables.some(({ net, value }) => under[numberOf(net)] === value);
  const gates = netlist.clockGates.filter((gate) => !isOpen(gate, signals));
  const closed = gates.filter((gate) => !isOpen(gate, stitching.signals));
  if (closed.length < gates.length)
    checker.remarks.push(cellGateMessage(gates.filter((gate) => isOpen(gate, stitching.signals))));
  if (closed.length === 0) return;
  const isBehind = markFanout(
    circuit,
    closed.flatMap(({ outputs }) => outputs.map(numberOf)),
  );
  checker.report({
    rule: 'closed-clock-gate',
    severity: 'warning',
    cells: closed.map(({ name }) => name),
    flipFlops: checker.flipFlopsWhere((flipFlop) => {
      const { clock } = registers[flipFlop];
      return clock !== null && isBehind[numberOf(clock)] === 1;
    }),
    message: () => cellGateMessage(closed),
    fix: checker.fixFor({
      nets: closed.flatMap(({ enables }) => enables.map(({ net }) => numberOf(net))),
      score: (tried) => closed.filter((gate) => isOpen(gate, tried)).length,
      under: enablePorts,
    }),
  });
}

function checkClockLogic(checker: Checker): void {
  const { survey } = checker;
  const { circuit, instances, ports, clocks, clockOf, signals, isLive, enablePorts } = survey;
  const rootFor = (flipFlop: number): number => rootOf(clockOf[flipFlop] ?? 0);
  const opened = clocked(checker, (signal) => ports.has(rootOf(signal))).filter(
    (flipFlop) => signals[clockNets(survey, [flipFlop])[0]] !== clockOf[flipFlop],
  );
  if (opened.length > 0) checker.remarks.push(logicGateMessage(listNames(checker.flipFlopNames(opened))));
  const uncontrolled = clocked(checker, (signal) => !isConstant(signal) && !ports.has(rootOf(signal)));
  if (uncontrolled.length === 0) return;
  const isClockPort = (net: number): boolean => ports.has(net) && (clocks.has(net) || !isLive[net]);
  const carriesClock = markFanout(circuit, [...ports.keys()].filter(isClockPort));
  for (const isGated of [true, false]) {
    const flipFlops = uncontrolled.filter((flipFlop) => (carriesClock[rootFor(flipFlop)] === 1) === isGated);
    const roots = [...new Set(flipFlops.map(rootFor))];
    const cells = roots.map((root) => circuit.cellOf[root]).filter((cell) => cell !== NO_CELL);
    const goal = eachNet(roots, (signal) => Number(isClockPort(rootOf(signal))));
    const holds =
      roots.length > 0 ? checker.holds.find({ ...goal, under: enablePorts }) : new Map<number, number>();
    const cure =
      holds.size > 0 ? ` Holding ${checker.listNets(holds.keys())} lets a clock port through.` : '';
    checker.report({
      rule: isGated ? 'closed-clock-gate' : 'uncontrolled-clock',
      severity: 'warning',
      cells: cells.map((cell) => instances.nameOf(cell)),
      flipFlops,
      message: (names) => (isGated ? logicGateMessage : derivedClockMessage)(names) + cure,
      fix: checker.holding(holds),
    });
  }
}

function checkDomains(checker: Checker): void {
  const { clocks } = checker.survey;
  const domains = [...clocks].map((port) => clocked(checker, (signal) => rootOf(signal) === port));
  if (clocks.size > 1) {
    checker.report({
      rule: 'mixed-clocks',
      severity: 'warning',
      flipFlops: [...domains]
        .sort((a, b) => b.length - a.length)
        .slice(1)
        .flat(),
      message: () =>
        `There are ${clocks.size} clocks: ${checker.listNets(clocks)}. They are treated as one, and paths between them count too.`,
    });
  }
  const falling = clocked(checker, (signal) => clocks.has(rootOf(signal)) && isInverted(signal));
  if (falling.length === domains.flat().length) return;
  checker.report({
    rule: 'mixed-edges',
    severity: 'warning',
    flipFlops: falling,
    message: (names) =>
      `Both clock edges are used. Flip-flops on the falling edge are treated as rising: ${names}.`,
  });
}

function checkClocksInData(checker: Checker): void {
  const { logic, clocks, isLive, dataNets, outputs } = checker.survey;
  const inData = [...clocks].filter((net) => isLive[net]);
  if (inData.length === 0) return;
  const isReached = markFanout(logic, inData);
  checker.report({
    rule: 'clock-as-data',
    severity: 'info',
    cells: outputs.filter(({ net }) => isReached[net]).map(({ name }) => name),
    flipFlops: checker.flipFlopsWhere((flipFlop) => isReached[dataNets[flipFlop]] === 1),
    message: () =>
      inData.length === 1
        ? `Clock ${checker.listNets(inData)} drives data logic too. It pulses during a test, so it is X there, and no input.`
        : `Clocks ${checker.listNets(inData)} drive data logic too. They pulse during a test, so they are X there, and no inputs.`,
  });
}

export function checkClocks(checker: Checker): void {
  const { survey } = checker;
  checkDomains(checker);
  checkGateCells(checker);
  checkClockLogic(checker);
  const stopped = clocked(checker, isConstant);
  const isBehindHold = stopped.length > 0 ? markCone(survey.circuit, clockNets(survey, stopped)) : [];
  const holds = [...survey.mode.held.keys()].filter((net) => isBehindHold[net]);
  checker.report({
    rule: 'uncontrolled-clock',
    severity: 'error',
    flipFlops: stopped,
    message: (names) =>
      `Flip-flops with a constant or open clock pin are treated as clocked in every cycle: ${names}.` +
      (holds.length > 0 ? ` Their clock depends on ${checker.listNets(holds)}, which is held.` : ''),
  });
  checkClocksInData(checker);
}
