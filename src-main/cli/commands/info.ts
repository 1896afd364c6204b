import { listNames } from '../../../src-core/circuit/errors';
import { spellPortValue } from '../../../src-core/circuit/test-mode';
import { counted, formatCount } from '../../../src-core/exports/figures';
import type { CommandDefinition } from '../command';
import { formatTable } from '../terminal';

export const command: CommandDefinition = {
  name: 'info',
  order: 10,
  summary: 'describe the circuit: ports, flip-flops, chains, gates and paths',
  async run(session) {
    const info = await session.run('info', {});
    const lengths = info.chains.map((chain) => formatCount(chain.length)).join(' + ');
    const { clocks, resets, scanEnables, scanIns } = info.controlPorts;
    const controls = Object.entries({
      Clocks: clocks,
      Resets: resets,
      'Scan-enables': scanEnables,
      'Scan-ins': scanIns,
      Held: session.design.testMode.hold.map(spellPortValue),
    });
    const rows = [
      ['Circuit', info.name],
      ['Inputs', formatCount(info.inputs.length)],
      ['Outputs', formatCount(info.outputs.length)],
      ['Flip-flops', formatCount(info.flipFlops.length)],
      [
        'Scan',
        lengths ? `${counted(info.chains.length, 'chain')} of ${lengths}, ${info.chainOrder} order` : 'none',
      ],
      ...(info.enhanced.length > 0 ? [['Enhanced', listNames(info.enhanced)]] : []),
      ...controls.filter(([, ports]) => ports.length > 0).map(([title, ports]) => [title, listNames(ports)]),
      ['Gates', formatCount(info.gates)],
      ['Longest path', counted(info.depth, 'gate')],
      ['Paths', formatCount(info.paths)],
    ];
    return { json: info, text: () => formatTable([], rows) };
  },
};
