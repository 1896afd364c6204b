import { resolve } from 'node:path';
import { UsageError } from '../../../src-core/circuit/errors';
import { counted, formatCount } from '../../../src-core/exports/figures';
import { withProposalNote } from '../../../src-core/exports/proposal-words';
import { NOTHING_SELECTED } from '../../../src-core/exports/report/findings';
import { swapListText } from '../../../src-core/exports/scan-netlist';
import type { InsertedScan } from '../../../src-core/jobs/test-flow-jobs';
import { saveFile } from '../../service/files';
import type { CommandDefinition, Session } from '../command';
import { addEnhancementOptions, selectedBy, withProposal, type EnhancementFlags } from '../enhancement-flags';
import { formatOf, refuseToOverwriteInputs } from '../output-files';
import { addTargetOption, sessionFor, type TargetFlags } from '../target-flag';
import { formatTable } from '../terminal';

interface Flags extends EnhancementFlags, TargetFlags {
  readonly out?: string;
  readonly swapList?: string;
  readonly scandef?: string;
  readonly changeList?: string;
}

type SideFiles = Pick<Flags, 'swapList' | 'scandef' | 'changeList'>;

interface Written {
  readonly inserted: InsertedScan;
  readonly rows: readonly (readonly [string, string])[];
}

/** A side file that no flag names is written beside the netlist. */
function sideFilesOf(flags: Flags): SideFiles {
  const beside = (ending: string): string | undefined => flags.out?.replace(/\.v$/i, ending);
  const { swapList = beside('.swap.txt'), scandef, changeList } = flags;
  if (flags.for === 'design')
    return {
      swapList,
      scandef: scandef ?? beside('.scandef'),
      changeList: changeList ?? beside('.changes.txt'),
    };
  if (scandef ?? changeList) throw new UsageError('--scandef and --change-list need --for design');
  return { swapList };
}

async function writeModel(session: Session, selected: readonly string[], files: SideFiles): Promise<Written> {
  const inserted = await session.run('insert', { selected });
  const count = counted(inserted.swap.length, 'instance');
  return { inserted, rows: [['To swap', `${count}, listed in ${files.swapList ?? ''}`]] };
}

async function writeDesign(
  session: Session,
  selected: readonly string[],
  files: SideFiles,
): Promise<Written> {
  const { scanDef, changeList, ...inserted } = await session.run('insertScan', { selected });
  const { scanPorts, scanEnables, launchControls, swap, changes, addedArea } = inserted;
  if (files.scandef !== undefined) saveFile(files.scandef, scanDef);
  if (files.changeList !== undefined) saveFile(files.changeList, changeList);
  const rows = [
    ...scanPorts.map(
      ({ scanIn, scanOut }, chain) => [`Chain ${chain + 1}`, `${scanIn} → ${scanOut}`] as const,
    ),
    ['Scan-enable', scanEnables.join(', ')],
    ['Launch control', launchControls.join(', ')],
    ['Enhanced', `${counted(swap.length, 'flip-flop')}, listed in ${files.swapList ?? ''}`],
    ['Changes', changes.length > 0 ? changes.join(', ') : 'none: the netlist had it all'],
    ['Added area', addedArea ? `${addedArea.toFixed(1)}, in the library's unit` : ''],
    ['Change list', files.changeList ?? ''],
    ['SCANDEF', files.scandef ?? ''],
  ] as const;
  return { inserted, rows: rows.filter(([, text]) => text !== '') };
}

function describeChains(lengths: readonly number[]): string {
  const stages = lengths.map(formatCount).join(' + ');
  return stages
    ? `${counted(lengths.length, 'chain')} of ${stages} ${stages === '1' ? 'stage' : 'stages'}`
    : 'none';
}

export const command: CommandDefinition<Flags> = {
  name: 'insert',
  order: 90,
  summary: 'write the circuit as Verilog, with its chains stitched and flip-flops enhanced',
  addOptions(command) {
    addTargetOption(command);
    command
      .option('--out <file>', 'the netlist, X.v; standard output by default')
      .option('--swap-list <file>', 'the enhanced flip-flops, a name a line; X.swap.txt by default')
      .option('--scandef <file>', 'with --for design: the chains as DEF; X.scandef by default')
      .option('--change-list <file>', 'with --for design: every change; X.changes.txt by default');
    addEnhancementOptions(command);
  },
  async run(opened, flags) {
    const proposed = withProposal(opened, flags);
    const session = sessionFor(proposed, flags);
    const { out } = flags;
    if (out !== undefined) formatOf(out, { '.v': 'verilog' });
    const files = sideFilesOf(flags);
    const paths = [out, files.swapList, files.scandef, files.changeList].filter((path) => path !== undefined);
    if (new Set(paths.map((path) => resolve(path))).size < paths.length) {
      const others =
        flags.for === 'design' ? ', --swap-list, --scandef and --change-list' : ' and --swap-list';
      throw new UsageError(`--out${others} name the same file`);
    }
    refuseToOverwriteInputs(session.design, paths);
    const { selected, partial } = await selectedBy(session, flags);
    const write = flags.for === 'design' ? writeDesign : writeModel;
    const { inserted, rows } = await write(session, selected, files);
    const { verilog: plain, ...facts } = inserted;
    const verilog = withProposalNote(plain, proposed.proposal);
    const { module, chainLengths, swap } = facts;
    if (swap.length === 0 && chainLengths.length > 0 && (partial || flags.for !== 'design')) {
      const cause = partial ? `${NOTHING_SELECTED}.` : 'Name some with --enhance, or add --select.';
      process.stderr.write(`warning: No flip-flop is enhanced. ${cause}\n`);
    }
    if (files.swapList !== undefined) saveFile(files.swapList, swapListText(swap));
    if (out === undefined)
      return { json: { ...facts, verilog, partial }, text: () => verilog.trimEnd(), partial };
    saveFile(out, verilog);
    const table = [['Netlist', `${out} (module ${module})`], ['Scan', describeChains(chainLengths)], ...rows];
    return { json: { ...facts, partial }, text: () => formatTable([], table), partial };
  },
};
