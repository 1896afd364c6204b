/** `--for`: which netlist a command writes, or writes patterns for. */
import type { Command } from 'commander';
import { UsageError } from '../../src-core/circuit/errors';
import { TARGETS, type Target } from '../../src-core/jobs/design-patterns';
import type { Session } from './command';
import { choice, type CommonFlags } from './common-options';

export interface TargetFlags extends Pick<CommonFlags, 'unknowns'> {
  readonly for?: Target;
}

export function addTargetOption(command: Command): void {
  command.addOption(
    choice('--for <netlist>', 'design: your own netlist; model, the default: a simulation model', TARGETS),
  );
}

export function sessionFor(session: Session, flags: TargetFlags): Session {
  if (flags.for !== 'design') return session;
  if (flags.unknowns === 'free') throw new UsageError('--for design implies --unknowns x');
  return session.changed({ unknowns: 'x' });
}
