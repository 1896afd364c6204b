import type { Design } from '../design/design';
import type { Circuit } from './circuit';
import { dataLogicOf } from './elaboration/data-logic';
import { decomposeCells } from './elaboration/decompose-cells';
import { resolveBuses } from './elaboration/special-nets';
import { surveyOf } from './elaboration/survey';
import { buildWhole, hasControlPins, renumberPins, undrivenWarning } from './elaboration/whole-design';
import { setOrigin } from './origin';
import { scanEnableCandidates } from './rules/scan-enable-candidates';
import { isTestModeGiven, NO_TEST_MODE, type TestMode } from './test-mode';

/** The gates that analyses see. The design is left as it is, so that it can be used under another mode. */
export function circuitOf(design: Design, mode: TestMode = NO_TEST_MODE): Circuit {
  const netlist = decomposeCells(design);
  const { builder, initialValues, pinNets } = netlist;
  const padInputs = resolveBuses(netlist);
  // A register that nothing assigns keeps its initial value.
  const undriven = builder
    .tieUndriven((net) => initialValues.get(net) ?? 0)
    .filter((net) => !initialValues.has(net));
  const whole = buildWhole(netlist);
  if (hasControlPins(design) || isTestModeGiven(mode) || scanEnableCandidates(whole).length > 0) {
    const [tied, pads] = [undriven, padInputs].map((handles) => handles.map((net) => builder.numbers[net]));
    return dataLogicOf(surveyOf(netlist, whole, tied, mode), tied, pads);
  }
  // All that it holds is data logic.
  setOrigin(whole, { design, pinNets: renumberPins(pinNets, builder.numbers) });
  const tied = undriven.length > 0 ? [undrivenWarning(undriven.map((net) => builder.names[net]))] : [];
  return {
    ...whole,
    instances: [],
    instanceOf: new Int32Array(whole.kinds.length).fill(-1),
    warnings: [...design.warnings, ...tied],
  };
}
