import { FAULT_CLASSES, type FaultClass, type PinFaultList } from '../../../src-core/analysis/pins/result';
import { CLASS_TITLES } from '../../../src-core/exports/fault-list';
import { formatCount, formatShare } from '../../../src-core/exports/figures';
import { saveFile } from '../../service/files';
import { wholeNumber } from '../arguments';
import type { CommandDefinition } from '../command';
import { choice } from '../common-options';
import { formatOf, refuseToOverwriteInputs } from '../output-files';
import { formatTable } from '../terminal';

interface Flags {
  readonly class?: FaultClass;
  readonly module?: string;
  readonly name?: string;
  readonly limit?: number;
  readonly out?: string;
  readonly json?: boolean;
}

const DEFAULT_LIMIT = 20;

function describe({ faults, matching, counts }: PinFaultList): string {
  const total = FAULT_CLASSES.reduce((sum, name) => sum + counts[name], 0);
  const classes = formatTable(
    ['Class', 'Meaning', 'Faults', 'Share'],
    FAULT_CLASSES.map((name) => [
      name,
      CLASS_TITLES[name],
      formatCount(counts[name]),
      formatShare(counts[name], total),
    ]),
  );
  if (matching === 0) return `${classes}\n\nNo fault fits the filter.`;
  const list = formatTable(
    ['Pin', 'Slow to', 'Class', 'Cell', 'Net', 'Module'],
    faults.map((fault) => [
      fault.name,
      fault.direction,
      fault.class,
      fault.cell ?? fault.kind,
      fault.net,
      fault.module,
    ]),
  );
  const rest = matching - faults.length;
  return `${classes}\n\n${list}${rest > 0 ? `\n… and ${formatCount(rest)} more.` : ''}`;
}

export const command: CommandDefinition<Flags> = {
  name: 'faults',
  order: 33,
  summary: 'list the transition faults by pin, each with its class',
  addOptions: (command) =>
    command
      .addOption(choice('--class <name>', 'only this class', FAULT_CLASSES))
      .option('--module <name>', 'only in this module, as coverage --by module names it')
      .option('--name <text>', 'only where the pin, its cell or its net holds this text')
      .option(
        '--limit <n>',
        `how many to print; ${DEFAULT_LIMIT} by default, or all with --json`,
        wholeNumber(1),
      )
      .option('--out <file>', 'write all that fit the filters as X.csv'),
  async run(session, flags) {
    const { out, limit = flags.json ? null : DEFAULT_LIMIT } = flags;
    const filter = { class: flags.class, module: flags.module, text: flags.name };
    let partial = false;
    if (out !== undefined) {
      formatOf(out, { '.csv': 'csv' });
      refuseToOverwriteInputs(session.design, [out]);
      const exported = await session.run('exportFaults', filter);
      saveFile(out, exported.text);
      partial = exported.partial;
    }
    const list = await session.run('listFaults', { ...filter, limit });
    const text = (): string => describe(list) + (out === undefined ? '' : `\nWrote ${out}.`);
    return { json: list, text, partial: partial || list.partial };
  },
};
