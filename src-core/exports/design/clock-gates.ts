/** Clock gates must be open during shift. Synthesis ties off their test-enable pins, for scan insertion to connect. */
import { markCone, markFanout } from '../../circuit/elaboration/prune';
import { isConstant } from '../../circuit/elaboration/signals';
import type { Survey } from '../../circuit/elaboration/survey';
import { inputPins, type PinLiteral } from '../../circuit/scan-cells/cell-shapes';
import { isActiveLowName } from '../../design/cell';
import { OPEN } from '../../design/design';
import { variablesOf } from '../../design/formula';
import { range } from '../../engines/arrays';

/** The free test pins of the gates that clock these flip-flops, and that a shift does not open already. */
export function idleTestPins(
  survey: Survey,
  flipFlops: Iterable<number>,
): (PinLiteral & { instance: number })[] {
  const { instances, netlist, registers, numberOf, circuit, stitching, mode } = survey;
  if (netlist.clockGates.length === 0) return [];
  const clocks = [...flipFlops].flatMap((flipFlop) => registers[flipFlop].clock ?? []);
  const isClocking = markCone(circuit, clocks.map(numberOf));
  const isHeld = markFanout(circuit, mode.held.keys());
  return range(instances.length).flatMap((instance) => {
    const cell = instances.cellOf(instance);
    if (cell.role !== 'clock-gate') return [];
    const netOn = (pin: number): number => {
      const net = instances.netAt(instances.firstPinOf(instance) + pin);
      return net === OPEN ? OPEN : numberOf(netlist.builder.handleOf(net));
    };
    const [{ pin: output, formula }] = cell.outputs;
    const enables = inputPins(cell)
      .filter((pin) => !variablesOf(formula).has(pin))
      .map((pin) => ({ instance, pin, isInverted: isActiveLowName(cell.pins[pin].name) }));
    const isOpen = enables.some(
      ({ pin, isInverted }) => stitching.signals[netOn(pin)] === Number(!isInverted),
    );
    if (isClocking[netOn(output)] !== 1 || isOpen || enables.length < 2) return [];
    const isFree = (net: number): boolean =>
      net === OPEN || (isConstant(survey.signals[net]) && !isHeld[net]);
    return enables.filter(({ pin }) => isFree(netOn(pin))).slice(-1);
  });
}
