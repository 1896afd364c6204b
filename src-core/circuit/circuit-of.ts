import type { Design, DesignFormat } from '../design/design';
import type { Circuit } from './circuit';
import { dataLogicOf } from './elaboration/data-logic';
import { decomposeCells } from './elaboration/decompose-cells';
import { resolveBuses } from './elaboration/special-nets';
import { buildWhole, renumberPins, undrivenWarning } from './elaboration/whole-design';
import { setOrigin } from './origin';

/** The others have no clock, reset or scan pins, so all that they hold is data logic. */
const FORMATS_WITH_CONTROL_PINS: readonly DesignFormat[] = ['verilog', 'blif'];

/** The gates that analyses see. The design is left as it is, so that it can be used again. */
export function circuitOf(design: Design): Circuit {
  const netlist = decomposeCells(design);
  const { builder, initialValues, pinNets } = netlist;
  const padInputs = resolveBuses(netlist);
  // A register that nothing assigns keeps its initial value.
  const undriven = builder
    .tieUndriven((net) => initialValues.get(net) ?? 0)
    .filter((net) => !initialValues.has(net));
  const whole = buildWhole(netlist);
  if (FORMATS_WITH_CONTROL_PINS.includes(design.format))
    return dataLogicOf(netlist, whole, undriven, padInputs);
  setOrigin(whole, { design, pinNets: renumberPins(pinNets, builder.numbers) });
  const tied = undriven.length > 0 ? [undrivenWarning(undriven.map((net) => builder.names[net]))] : [];
  return {
    ...whole,
    instances: [],
    instanceOf: new Int32Array(whole.kinds.length).fill(-1),
    warnings: [...design.warnings, ...tied],
  };
}
