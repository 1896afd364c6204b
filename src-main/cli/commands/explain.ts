import type { FaultExplanation } from '../../../src-core/analysis/paths/result';
import { nameList } from '../arguments';
import type { CommandDefinition } from '../command';
import { choice } from '../common-options';
import { formatTable } from '../terminal';

interface Flags {
  readonly path: string[];
  readonly endpoint?: string;
  readonly direction?: 'rise' | 'fall';
}

function describe({ path, endpoint, rising, verdict, reason, pair }: FaultExplanation): string {
  const lines = [`${path[0]} ${rising ? 'rising' : 'falling'}, to ${endpoint}: ${verdict}`, reason];
  if (pair) {
    const rows = (['v1', 'v2'] as const).map((vector) => [vector, pair[vector].inputs, pair[vector].state]);
    lines.push(formatTable([verdict === 'testable' ? 'Test' : 'Once cured', 'Inputs', 'State'], rows));
  }
  return lines.join('\n');
}

export const command: CommandDefinition<Flags> = {
  name: 'explain',
  order: 34,
  summary: 'give a test pair for one path, or the reason why there is none',
  addOptions: (command) =>
    command
      .requiredOption('--path <list>', 'its nets from the start on; net@2 picks the second pin', nameList)
      .option('--endpoint <name>', 'the output or flip-flop, where the last net feeds several')
      .addOption(choice('--direction <edge>', 'at the start; both by default', ['rise', 'fall'])),
  async run(session, { path, endpoint, direction }) {
    const faults: FaultExplanation[] = [];
    for (const edge of direction ? [direction] : ['rise', 'fall']) {
      faults.push(await session.run('explain', { path, endpoint, rising: edge === 'rise' }));
    }
    const partial = faults.some(({ verdict }) => verdict === 'undecided');
    return { json: { faults }, text: () => faults.map(describe).join('\n\n'), partial };
  },
};
