/** Scan insertion: the user's netlist with the scan that a set-up describes, and its test interface. */
import type { Circuit } from '../../circuit/circuit';
import { surveyDesign } from '../../circuit/circuit-of';
import { launchControlsOf, withExtraStages } from '../../circuit/elaboration/built-enhancement';
import { inverted, merged } from '../../circuit/elaboration/mode-ports';
import { traceSignals } from '../../circuit/elaboration/signals';
import type { Survey } from '../../circuit/elaboration/survey';
import { InputError, UsageError } from '../../circuit/errors';
import { fixWords, type Finding } from '../../circuit/finding';
import { checkDesign } from '../../circuit/rules/check-design';
import type { TestMode } from '../../circuit/test-mode';
import type { Design } from '../../design/design';
import type { DesignFiles } from '../../formats/read-design';
import type { SourceFile } from '../../formats/text';
import type { ScanSetup } from '../../scan/setup';
import type { Change } from './change-list';
import { describeInterface } from './describe-interface';
import { NetlistSource } from './editor/netlist-source';
import { stitch } from './stitch';
import { isAsBuilt, planStitching, type StitchPlan } from './stitch-plan';
import type { TestInterface } from './test-interface';

/** A job's context satisfies this interface. */
export interface HandOverRequest {
  readonly circuit: Circuit;
  readonly setup: ScanSetup;
  readonly design: { readonly design: Design; readonly testMode: TestMode; readonly files: DesignFiles };
  /** For the files that Verilog includes. */
  readonly readFile?: (path: string) => SourceFile;
  readonly warn: (text: string) => void;
}

export interface HandOver {
  /** Null: the input itself, unchanged. */
  readonly verilog: string | null;
  readonly changes: readonly Change[];
  /** Of the input, before any change. */
  readonly survey: Survey;
  readonly testInterface: TestInterface;
  /** What the design rules find in the netlist that is handed over. */
  readonly findings: readonly Finding[];
}

/** With one of these errors, the existing scan is not understood, and insertion would build a second on top of it. */
const UNKNOWN_SCAN: readonly Finding['rule'][] = [
  'likely-scan-enable',
  'idle-scan-enable',
  'likely-mode-pin',
];

function refuseUnknownScan({ findings = [] }: Circuit): void {
  const finding = findings.find(({ rule, severity }) => severity === 'error' && UNKNOWN_SCAN.includes(rule));
  if (!finding) return;
  const fix = finding.fix ? ` Settle it with ${fixWords(finding.fix).join(' ')}.` : '';
  throw new InputError(
    `the netlist's own scan must be known first (${finding.rule}): ${finding.message}${fix}`,
  );
}

/** Where logic can switch scan on in operation, the cell's scan pins are part of the function, and must stay as they are. */
function refuseFunctionalScanPins(
  survey: Survey,
  { relinked, enhanced, controlled, dropped }: StitchPlan,
): void {
  const { circuit, constants, enables, enablePorts, gatedEnables } = survey;
  if (gatedEnables.length === 0) return;
  const changed = new Set([...relinked, ...enhanced, ...controlled, ...dropped]);
  const inOperation = traceSignals(circuit, merged(constants, inverted(enablePorts)));
  for (const { net, shiftValue } of gatedEnables) {
    const flipFlop = enables.gated.get(net)?.find((one) => changed.has(one));
    if (flipFlop === undefined || inOperation[net] === (shiftValue ^ 1)) continue;
    const { name, instance } = survey.registers[flipFlop];
    throw new InputError(
      `the scan of ${name} cannot be changed: logic (${circuit.names[net]}) may switch it on in operation, so the function ` +
        'would change too. If a port keeps it off, name that as a scan-enable (--scan-enable)',
      survey.instances.locationOf(instance),
    );
  }
}

/** Checks that the written netlist, read back like any other, shifts as planned. */
function checkWritten(written: Survey, before: Survey, plan: StitchPlan, tested: TestInterface): void {
  const numbers = new Map(written.registers.map(({ name }, flipFlop) => [name, flipFlop]));
  const own = (flipFlop: number): number => numbers.get(before.registers[flipFlop].name) ?? -1;
  const { signals, storedNets } = written.stitching;
  const staged = withExtraStages(written);
  const controlled = launchControlsOf(
    written,
    plan.chains.flatMap(({ flipFlops }) => flipFlops.map(own)),
    staged,
  );
  plan.chains.forEach(({ flipFlops }, chain) => {
    flipFlops.forEach((flipFlop, place) => {
      const stored = signals[storedNets[own(flipFlop)]];
      const ahead = place > 0 ? signals[written.circuit.inputCount + own(flipFlops[place - 1])] : stored & ~1;
      const isRight =
        stored === (ahead ^ plan.inverted[flipFlop]) &&
        (!plan.enhanced.has(flipFlop) || staged.has(own(flipFlop))) &&
        (!plan.controlled.has(flipFlop) || controlled.flipFlops.has(own(flipFlop)));
      if (isRight) return;
      const { name, instance } = before.registers[flipFlop];
      throw new InputError(
        `${name} cannot be stitched into the chain from ${tested.chains[chain].scanIn}: it shares its scan logic with another flip-flop`,
        before.instances.locationOf(instance),
      );
    });
  });
}

export function handOver({ circuit, setup, design: loaded, readFile, warn }: HandOverRequest): HandOver {
  const { design, testMode, files } = loaded;
  if (design.format !== 'verilog')
    throw new UsageError(
      'only a mapped Verilog netlist can be handed back; any other circuit gets a simulation model',
    );
  if (setup.head === 'ring')
    throw new UsageError(
      "a chain of the user's own netlist starts at a scan-in, and is never closed into a ring",
    );
  if (testMode.scanEnables === 'none')
    throw new UsageError('scan cannot be inserted while every scan cell is taken as a multiplexer');
  refuseUnknownScan(circuit);
  const survey = surveyDesign(design, testMode);
  const plan = planStitching(survey, circuit, setup);
  const described = (own: Survey): Pick<HandOver, 'testInterface' | 'findings'> => ({
    testInterface: describeInterface(own, circuit, setup.chains),
    findings: checkDesign(own).findings,
  });
  if (isAsBuilt(plan)) return { verilog: null, changes: [], survey, ...described(survey) };
  refuseFunctionalScanPins(survey, plan);
  const source = new NetlistSource(design, files, readFile);
  const { verilog, changes, warnings } = stitch(survey, plan, source);
  warnings.forEach(warn);
  const written = surveyDesign(source.read(verilog), testMode);
  const handed = { verilog, changes, survey, ...described(written) };
  checkWritten(written, survey, plan, handed.testInterface);
  return handed;
}
