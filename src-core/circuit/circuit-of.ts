import type { Design } from '../design/design';
import type { Circuit } from './circuit';
import { dataLogicOf } from './elaboration/data-logic';
import { decomposeCells } from './elaboration/decompose-cells';
import type { Netlist } from './elaboration/netlist';
import { resolveBuses } from './elaboration/special-nets';
import { surveyOf, type Survey } from './elaboration/survey';
import {
  buildWhole,
  hasControlPins,
  renumberPins,
  undrivenWarning,
  type WholeCircuit,
} from './elaboration/whole-design';
import { setOrigin } from './origin';
import { scanEnableCandidates } from './rules/scan-enable-candidates';
import { isTestModeGiven, NO_TEST_MODE, type TestMode } from './test-mode';

interface Elaborated {
  readonly netlist: Netlist;
  readonly whole: WholeCircuit;
  /** The undriven nets, which are tied to 0. These and `pads` are nets of `whole`. */
  readonly tied: readonly number[];
  readonly pads: readonly number[];
}

function elaborate(design: Design, { scanEnables }: TestMode): Elaborated {
  const netlist = decomposeCells(design, scanEnables !== 'none');
  const { builder, initialValues } = netlist;
  const padInputs = resolveBuses(netlist);
  // A register that nothing assigns keeps its initial value.
  const undriven = builder
    .tieUndriven((net) => initialValues.get(net) ?? 0)
    .filter((net) => !initialValues.has(net));
  const whole = buildWhole(netlist);
  const [tied, pads] = [undriven, padInputs].map((handles) => handles.map((net) => builder.numbers[net]));
  return { netlist, whole, tied, pads };
}

/** Surveys the design with its clocks, resets and scan paths still in place. */
export function surveyDesign(design: Design, mode: TestMode): Survey {
  const { netlist, whole, tied } = elaborate(design, mode);
  return surveyOf(netlist, whole, tied, mode);
}

/** The gates that analyses see. The design is left as it is, so that it can be used under another mode. */
export function circuitOf(design: Design, mode: TestMode = NO_TEST_MODE): Circuit {
  const { netlist, whole, tied, pads } = elaborate(design, mode);
  if (hasControlPins(design) || isTestModeGiven(mode) || scanEnableCandidates(whole).length > 0)
    return dataLogicOf(surveyOf(netlist, whole, tied, mode), tied, pads);
  // Without clock, reset or scan logic, there is nothing to prune.
  setOrigin(whole, { design, pinNets: renumberPins(netlist.pinNets, netlist.builder.numbers) });
  const undriven = tied.length > 0 ? [undrivenWarning(tied.map((net) => whole.names[net]))] : [];
  return {
    ...whole,
    instances: [],
    instanceOf: new Int32Array(whole.kinds.length).fill(-1),
    warnings: [...design.warnings, ...undriven],
  };
}
