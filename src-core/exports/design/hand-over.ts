/** The user's own netlist, with the scan that a set-up stands for, and how a tester works it. */
import type { Circuit } from '../../circuit/circuit';
import { surveyDesign } from '../../circuit/circuit-of';
import { UsageError } from '../../circuit/errors';
import type { Finding } from '../../circuit/finding';
import { checkDesign } from '../../circuit/rules/check-design';
import type { TestMode } from '../../circuit/test-mode';
import type { Design } from '../../design/design';
import type { DesignFiles } from '../../formats/read-design';
import type { ScanSetup } from '../../scan/setup';
import { describeInterface } from './describe-interface';
import type { TestInterface } from './test-interface';

/** A job's context is one. */
export interface HandOverRequest {
  readonly circuit: Circuit;
  readonly setup: ScanSetup;
  readonly design: { readonly design: Design; readonly testMode: TestMode; readonly files: DesignFiles };
}

export interface HandOver {
  /** Null: the input itself, unchanged. */
  readonly verilog: string | null;
  readonly testInterface: TestInterface;
  /** What the design rules find in the netlist that is handed over. */
  readonly findings: readonly Finding[];
}

export function handOver({ circuit, setup, design: { design, testMode } }: HandOverRequest): HandOver {
  if (design.format !== 'verilog')
    throw new UsageError('only a mapped Verilog netlist can be handed back as it is');
  const isAsBuilt =
    JSON.stringify(setup.chains) === JSON.stringify(circuit.stitchedChains) && !setup.enhanced.includes(1);
  if (!isAsBuilt) throw new UsageError('the netlist does not have these chains and enhanced flip-flops');
  const survey = surveyDesign(design, testMode);
  return {
    verilog: null,
    testInterface: describeInterface(survey, circuit, setup.chains),
    findings: checkDesign(survey).findings,
  };
}
