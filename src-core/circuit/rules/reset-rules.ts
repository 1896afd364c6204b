/** The analyses assume that sets and resets stay inactive. These rules report where a tester cannot ensure that. */
import { markFanout } from '../elaboration/prune';
import { isConstant, isInverted, rootOf, type Signal } from '../elaboration/signals';
import type { Checker } from './checker';
import { eachNet } from './find-holds';

export function checkScanOverrides(checker: Checker): void {
  const { overrides, registers, numberOf, enablePorts, circuit, ports } = checker.survey;
  for (const { signal, flipFlops, isStated } of overrides) {
    const pins = new Set(flipFlops.flatMap((flipFlop) => registers[flipFlop].scan?.condition ?? []));
    const goal = eachNet([...pins].map(numberOf), (found) => Number(found === 1));
    checker.report({
      rule: 'scan-override',
      severity: isConstant(signal) ? 'error' : 'warning',
      flipFlops,
      message: (names) =>
        isConstant(signal)
          ? `A pin that overrides scan is always active on ${names}, so they cannot shift. It is treated as inactive in a shift.`
          : `${circuit.names[rootOf(signal)]} overrides scan in ${names}. It is treated as inactive while the chains load` +
            (isStated ? ', and a launch by shift must keep it so.' : ' and launch.'),
      fix: ports.has(rootOf(signal))
        ? checker.holding(new Map([[rootOf(signal), Number(!isInverted(signal))]]))
        : checker.fixFor({ ...goal, under: enablePorts }),
    });
  }
}

export function checkResets(checker: Checker): void {
  const { circuit, registers, numberOf, signals, ports, resets, isLive, mode } = checker.survey;
  const pinsOf = (flipFlop: number): number[] =>
    registers[flipFlop].asynchronous.map(({ net }) => numberOf(net));
  const forced = (test: (signal: Signal) => boolean): number[] =>
    checker.flipFlopsWhere((flipFlop) => pinsOf(flipFlop).some((net) => test(signals[net])));
  const isInternal = (signal: Signal): boolean => !isConstant(signal) && !ports.has(rootOf(signal));

  const internal = forced(isInternal);
  if (internal.length > 0) {
    const message = (names: string): string =>
      `Logic drives the asynchronous set or reset of ${names}. It is treated as inactive.`;
    const pins = [...new Set(internal.flatMap(pinsOf))].filter((net) => isInternal(signals[net]));
    const sources = [...Array(circuit.inputCount + registers.length).keys()];
    // The tester controls logic that reads only dedicated ports, so such a reset is less severe.
    const isShared = markFanout(
      circuit,
      sources.filter((net) => !ports.has(net) || isLive[net]),
    );
    const goal = eachNet(pins, (signal) => Number(signal === 0 || ports.has(rootOf(signal))));
    const severity = pins.some((net) => isShared[net]) ? 'warning' : 'info';
    checker.report({
      rule: 'uncontrolled-reset',
      severity,
      flipFlops: internal,
      message,
      fix: checker.fixFor(goal),
    });
  }
  const cause = mode.held.size > 0 ? 'is held active, is tied active' : 'is tied active';
  checker.report({
    rule: 'uncontrolled-reset',
    severity: 'error',
    flipFlops: forced((signal) => signal === 1),
    message: (names) =>
      `An asynchronous set or reset ${cause} or has no driver on ${names}. It is treated as inactive.`,
  });
  const inData = new Map([...resets].filter(([net]) => isLive[net] && ports.has(net)));
  if (inData.size === 0) return;
  checker.report({
    rule: 'reset-as-data',
    severity: 'warning',
    flipFlops: forced((signal) => inData.has(rootOf(signal))),
    message: () =>
      checker.listNets(inData.keys()) +
      (inData.size === 1
        ? ' drives data logic and is an input, but is'
        : ' drive data logic and are inputs, but are') +
      ' treated as inactive at asynchronous pins.',
    fix: checker.holding(inData),
  });
}
