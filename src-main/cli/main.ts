import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { describeFailure, type JobFailure } from '../../src-core/jobs/failure';
import { ExitStatus, registerCommand, type CommandDefinition } from './command';
import { tuneCompiler } from './compiler-flags';
import { printable } from './terminal';

const FAILURE_STATUS: Record<JobFailure['kind'], number> = {
  input: ExitStatus.badInput,
  usage: ExitStatus.badUsage,
  limit: ExitStatus.partial,
  cancelled: ExitStatus.partial,
  crash: ExitStatus.internalError,
};

tuneCompiler();

const program = new Command('flopwise')
  .description('Delay-test analysis: which scan flip-flops to enhance, and what needs no scan.')
  .version(version)
  .showHelpAfterError('(add --help for the options)')
  .addHelpText(
    'after',
    '\nExit status: 0 success, 1 a faulty file or name, 2 wrong options, 3 a partial answer.',
  )
  .exitOverride();

const definitions = import.meta.glob<CommandDefinition>('./commands/*.ts', {
  eager: true,
  import: 'command',
});
for (const definition of Object.values(definitions).sort((a, b) => a.order - b.order)) {
  registerCommand(program, definition, __dirname);
}

// A reader such as `head` may close the pipe early, which is not an error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// The status is set, never forced: `process.exit` would cut piped output short.
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? ExitStatus.done : ExitStatus.badUsage;
    return;
  }
  const { kind, message } = describeFailure(error);
  process.stderr.write(`${kind === 'crash' ? 'internal error' : 'error'}: ${printable(message)}\n`);
  process.exitCode = FAILURE_STATUS[kind];
});
