import { resolve } from 'node:path';
import { UsageError } from '../../../src-core/circuit/errors';
import { counted, formatCount } from '../../../src-core/exports/figures';
import { NOTHING_SELECTED } from '../../../src-core/exports/report/findings';
import { swapListText } from '../../../src-core/exports/scan-netlist';
import { saveFile } from '../../service/files';
import type { CommandDefinition } from '../command';
import { addEnhancementOptions, selectedBy, type EnhancementFlags } from '../enhancement-flags';
import { formatOf, refuseToOverwriteInputs } from '../output-files';
import { formatTable } from '../terminal';

interface Flags extends EnhancementFlags {
  readonly out?: string;
  readonly swapList?: string;
}

export const command: CommandDefinition<Flags> = {
  name: 'insert',
  order: 90,
  summary: 'write the circuit as Verilog, with its chains stitched and flip-flops enhanced',
  addOptions(command) {
    command
      .option('--out <file>', 'the netlist, X.v; standard output by default')
      .option('--swap-list <file>', 'the instances to swap, a name a line; X.swap.txt by default');
    addEnhancementOptions(command);
  },
  async run(session, flags) {
    const { out, swapList = out?.replace(/\.v$/i, '.swap.txt') } = flags;
    if (out !== undefined) formatOf(out, { '.v': 'verilog' });
    const paths = [out ?? [], swapList ?? []].flat();
    if (new Set(paths.map((path) => resolve(path))).size < paths.length) {
      throw new UsageError('--out and --swap-list name the same file');
    }
    refuseToOverwriteInputs(session.design, paths);
    const { selected, partial } = await selectedBy(session, flags);
    const { verilog, ...facts } = await session.run('insert', { selected });
    const { module, chainLengths, swap } = facts;
    if (swap.length === 0 && chainLengths.length > 0) {
      const cause = partial ? `${NOTHING_SELECTED}.` : 'Name some with --enhance, or add --select.';
      process.stderr.write(`warning: No flip-flop is enhanced. ${cause}\n`);
    }
    if (swapList !== undefined) saveFile(swapList, swapListText(swap));
    if (out === undefined)
      return { json: { ...facts, verilog, partial }, text: () => verilog.trimEnd(), partial };
    saveFile(out, verilog);
    const stages = chainLengths.map(formatCount).join(' + ');
    const rows = [
      ['Netlist', `${out} (module ${module})`],
      [
        'Scan',
        stages
          ? `${counted(chainLengths.length, 'chain')} of ${stages} ${stages === '1' ? 'stage' : 'stages'}`
          : 'none',
      ],
      ['To swap', `${counted(swap.length, 'instance')}, listed in ${swapList ?? ''}`],
    ];
    return { json: { ...facts, partial }, text: () => formatTable([], rows), partial };
  },
};
