import { join } from 'node:path';
import type { Command } from 'commander';
import type { Finding } from '../../src-core/circuit/finding';
import { listSentence } from '../../src-core/exports/critical-words';
import type { FaultTotal } from '../../src-core/faults/model';
import type { LoadedDesign } from '../../src-core/jobs/job';
import type { JobName, JobOptions, JobResult } from '../../src-core/jobs/table';
import { findingsOf } from '../../src-core/scan/findings';
import type { Settings } from '../../src-core/scan/settings';
import { defaultThreadCount, executeJob } from '../service/execute';
import { WorkerPool } from '../service/pool';
import { createCancelFlag } from '../service/stop-signal';
import { addCommonOptions, type CommonFlags } from './common-options';
import { longWaitWarning, refuseForeignFlags } from './fault-model';
import { openInput, type OpenedInput } from './open-input';
import { printable, ProgressBar } from './terminal';
import { withFix } from './test-mode-flags';

export const ExitStatus = { done: 0, badInput: 1, badUsage: 2, partial: 3, internalError: 70 } as const;

export interface Session extends OpenedInput {
  /** Runs a job on the opened design, with a progress bar, and prints its warnings. */
  readonly run: <Name extends JobName>(job: Name, options: JobOptions<Name>) => Promise<JobResult<Name>>;
  /** The same session under other settings. */
  readonly changed: (changes: Partial<Settings>) => Session;
}

export interface Answer {
  /** What `--json` prints. */
  readonly json: object;
  /** The output without `--json`. */
  readonly text: () => string;
  /** A limit cut the answer short. */
  readonly partial?: boolean;
}

/** Each file in `commands/` exports one of these as `command`. */
export interface CommandDefinition<Flags = never> {
  readonly name: string;
  /** Its place in the help. */
  readonly order: number;
  readonly summary: string;
  /** The answer lists the findings, so they are not repeated as warnings. */
  readonly statesFindings?: boolean;
  readonly addOptions?: (command: Command) => void;
  readonly run: (session: Session, flags: Flags) => Promise<Answer>;
}

function textOf({ json, text }: Answer): string {
  const { critical } = json as Partial<FaultTotal>;
  return critical ? `${text()}\n\n${listSentence(critical)}` : text();
}

/** `builtFolder` holds the built worker script. */
export function registerCommand(program: Command, definition: CommandDefinition, builtFolder: string): void {
  const command = program
    .command(definition.name)
    .description(definition.summary)
    .argument('<file...>', 'a netlist (several files for Verilog) or a .flopwise project');
  definition.addOptions?.(command);
  addCommonOptions(command);
  command.action(async (files: string[], flags: CommonFlags) => {
    const pool = new WorkerPool(flags.jobs ?? defaultThreadCount(), join(builtFolder, 'worker.cjs'));
    try {
      const answer = await definition.run(
        openSession(await openInput(files, flags), flags, pool, definition),
        flags as never,
      );
      process.stdout.write(`${flags.json ? JSON.stringify(answer.json) : printable(textOf(answer))}\n`);
      if (answer.partial) {
        process.stderr.write('warning: A limit cut the answer short, so it is partial.\n');
        process.exitCode = ExitStatus.partial;
      }
    } finally {
      await pool.close();
    }
  });
}

function openSession(
  input: OpenedInput,
  flags: CommonFlags,
  pool: WorkerPool,
  definition: CommandDefinition,
  printed = new Set<string>(),
): Session {
  const { design, settings } = input;
  const startedAt = Date.now() - process.uptime() * 1000;
  const warn = (warning: string): void => {
    if (!printed.has(warning)) process.stderr.write(`warning: ${printable(warning)}\n`);
    printed.add(warning);
  };
  return {
    ...input,
    changed: (changes) =>
      openSession({ ...input, settings: { ...settings, ...changes } }, flags, pool, definition, printed),
    async run<Name extends JobName>(job: Name, options: JobOptions<Name>): Promise<JobResult<Name>> {
      refuseForeignFlags(job, input, flags);
      const bar = new ProgressBar();
      let findings: Finding[] = [];
      const onLoad = ({ circuit }: LoadedDesign): void => {
        findings = findingsOf(circuit, settings);
        const warning = longWaitWarning(job, input, circuit);
        bar.clear();
        if (warning) warn(warning);
      };
      const { result, warnings } = await executeJob<Name>(
        { job, design, settings, options },
        {
          pool,
          startedAt,
          cancelFlag: createCancelFlag(),
          onLoad,
          onProgress: (progress) => bar.show(progress),
        },
      ).finally(() => bar.clear());
      const stated = new Set(definition.statesFindings ? findings.map(({ message }) => message) : []);
      for (const warning of warnings) if (!stated.has(warning)) warn(withFix(warning, findings));
      return result;
    },
  };
}
