import { Option, type Command } from 'commander';
import type { TestMode } from '../../src-core/circuit/test-mode';
import { STATE_ENCODINGS, type StateEncoding } from '../../src-core/formats/kiss2/encodings';
import {
  CRITERIA,
  FAULT_MODELS,
  LAUNCHES,
  MAX_LONGEST,
  MAX_PER_ENDPOINT,
  type Settings,
} from '../../src-core/scan/settings';
import { bitString, nameLists, positiveNumber, repeated, wholeNumber } from './arguments';
import {
  chainArgument,
  probabilityArgument,
  type ChainArgument,
  type ProbabilityArgument,
} from './side-files';
import { holdArgument, resetPortArgument, scanEnableArgument } from './test-mode-flags';

/** No flag has a default here: what is not given comes from the project, or from the settings' schema. */
export interface CommonFlags extends Partial<Omit<Settings, 'chains' | 'probabilities'>> {
  readonly chain?: ChainArgument[];
  readonly probability?: ProbabilityArgument[];
  readonly hold?: TestMode['hold'];
  readonly scanEnable?: TestMode['scanEnables'];
  readonly resetPort?: Settings['resetPorts'];
  readonly lib?: string[];
  readonly top?: string;
  readonly encoding?: StateEncoding;
  readonly paths?: string;
  readonly placement?: string;
  readonly sdf?: string;
  readonly sdc?: string;
  readonly circuit?: string;
  readonly jobs?: number;
  readonly json?: boolean;
}

const MAX_THREADS = 256;

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function addCommonOptions(command: Command): void {
  command
    .optionsGroup('Design:')
    .option('--lib <file>', 'a Liberty cell library; may be repeated', repeated)
    .option('--sdf <file>', "delays of cells and wires, in place of the library's tables")
    .option('--sdc <file>', 'clocks, delays at the ports, and false and multicycle paths')
    .option('--top <module>', 'the top module or model')
    .addOption(
      choice('--encoding <code>', 'state codes for a KISS2 machine; binary by default', STATE_ENCODINGS),
    )
    .option(
      '--placement <file>',
      'a DEF file that places the flip-flops; an assumed chain is then the shortest',
    )
    .option('--circuit <name>', 'which circuit of a project; the first by default')
    .optionsGroup('Test mode (flopwise check suggests these):')
    .option('--hold <port=0|1>', 'keep a port constant during the test; may be repeated', holdArgument)
    .option(
      '--scan-enable <port>',
      'a scan-enable that no library labels, PORT=0 if active low; or none',
      scanEnableArgument,
    )
    .optionsGroup('Scan set-up (a LIST is a,b,c or @FILE with a name a line):')
    .addOption(choice('--model <name>', 'which faults are counted; path by default', FAULT_MODELS))
    .addOption(choice('--launch <mode>', 'how the second vector is made; los by default', LAUNCHES))
    .addOption(choice('--criterion <name>', 'what counts as a test of a path; robust by default', CRITERIA))
    .option(
      '--chain <list>',
      'a chain from scan-in to scan-out, once for each chain; or @FILE with DEF, STIL or SPF',
      chainArgument,
    )
    .addOption(
      choice('--head <kind>', "what feeds a chain's first flip-flop; scan-in by default", [
        'scan-in',
        'ring',
      ]),
    )
    .addOption(
      choice(
        '--unknowns <mode>',
        'x: black boxes and flip-flops outside the chains are unknown; free by default',
        ['free', 'x'],
      ),
    )
    .option('--non-scan <list>', 'flip-flops that are in no chain; implies --unknowns x', nameLists)
    .option('--enhance <list>', 'flip-flops that are enhanced already', nameLists)
    .addOption(
      choice('--inputs <mode>', 'whether inputs may change at speed; free by default', ['free', 'hold']),
    )
    .addOption(
      choice('--outputs <mode>', 'whether outputs are strobed; observe by default', ['observe', 'mask']),
    )
    .option('--reset <bits>', 'the reset state, in flip-flop order', bitString)
    .option(
      '--reset-port <port>',
      'a synchronous reset that gives that state, PORT=0 if active low',
      resetPortArgument,
    )
    .option(
      '--probability <net=p>',
      'how often a source is 1, or @FILE; may be repeated',
      probabilityArgument,
    )
    .addOption(
      choice('--state-probabilities <mode>', 'for the other flip-flops: 0.5, or simulated from reset', [
        'uniform',
        'simulated',
      ]),
    )
    .optionsGroup('Paths:')
    .option('--longest <n>', 'only the N longest paths, by gate count', wholeNumber(1, MAX_LONGEST))
    .option('--paths <file>', 'only the paths listed in a timing report or path file')
    .option(
      '--per-endpoint <k>',
      'for --model critical: the K slowest testable faults of each endpoint; 10 by default',
      wholeNumber(1, MAX_PER_ENDPOINT),
    )
    .optionsGroup('Running:')
    .option('--jobs <n>', 'threads; one for each core by default', wholeNumber(1, MAX_THREADS))
    .option('--time-limit <seconds>', 'stop with a partial answer after this time', positiveNumber)
    .option('--memory-limit <mb>', 'stop with a partial answer at this much memory', positiveNumber)
    .option('--seed <n>', 'for estimates and local search; 1 by default', wholeNumber(0, 0xffffffff))
    .option('--json', 'print one JSON object instead of a table');
}
