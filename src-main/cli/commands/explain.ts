import { Option } from 'commander';
import type { FaultExplanation } from '../../../src-core/analysis/paths/result';
import type { PinExplanation } from '../../../src-core/analysis/pins/result';
import { UsageError } from '../../../src-core/circuit/errors';
import { CLASS_TITLES } from '../../../src-core/exports/fault-list';
import type { FlipFlopNames } from '../../../src-core/exports/flip-flop-words';
import { pinTable, slackSentence } from '../../../src-core/exports/timing-words';
import type { TestPair } from '../../../src-core/faults/test-pair';
import { nameList } from '../arguments';
import type { CommandDefinition } from '../command';
import { choice } from '../common-options';
import { namesOf } from '../flip-flop-tables';
import { formatTable } from '../terminal';

interface Flags {
  readonly path?: string[];
  readonly pin?: string;
  readonly endpoint?: string;
  readonly direction?: 'rise' | 'fall';
}

function pairTable(pair: TestPair | null, isTestable: boolean): string[] {
  if (!pair) return [];
  const rows = (['v1', 'v2'] as const).map((vector) => [vector, pair[vector].inputs, pair[vector].state]);
  return [formatTable([isTestable ? 'Test' : 'Once cured', 'Inputs', 'State'], rows)];
}

function describePath(
  { path, endpoint, rising, verdict, reason, pair, cells }: FaultExplanation,
  names: FlipFlopNames,
): string {
  const heading = `${cells?.start ?? path[0]} ${rising ? 'rising' : 'falling'}, to ${names.labelled(endpoint)}: ${verdict}`;
  const timing = cells ? [formatTable(...pinTable(cells)), slackSentence(cells)].filter(Boolean) : [];
  return [
    heading,
    names.annotated(cells?.reason ?? reason),
    ...timing,
    ...pairTable(pair, verdict === 'testable'),
  ].join('\n');
}

function describePin(fault: PinExplanation, names: FlipFlopNames): string {
  const { name, cell, net, direction, reason, pins, endpoint, pair } = fault;
  const place = cell === null ? `${fault.kind} port` : `${cell}, net ${net}`;
  return [
    `${name} (${place}) slow to ${direction}: ${CLASS_TITLES[fault.class].toLowerCase()}`,
    names.annotated(reason),
    ...(endpoint === null ? [] : [`Seen at ${names.labelled(endpoint)}, by way of ${pins.join(' → ')}`]),
    ...pairTable(pair, fault.class === 'testable'),
  ].join('\n');
}

export const command: CommandDefinition<Flags> = {
  name: 'explain',
  order: 34,
  summary: 'give a test pair for one path or pin, or the reason why there is none',
  addOptions: (command) =>
    command
      .option(
        '--path <list>',
        'its nets or its cell pins from the start on; net@2 picks the second pin',
        nameList,
      )
      .addOption(
        new Option('--pin <name>', 'for a transition fault: instance/pin, a port or a net').conflicts([
          'path',
          'endpoint',
        ]),
      )
      .option('--endpoint <name>', 'the output or flip-flop, where the last net feeds several')
      .addOption(choice('--direction <edge>', 'at the start or the pin; both by default', ['rise', 'fall'])),
  async run(session, { path, pin, endpoint, direction }) {
    const risings = direction ? [direction === 'rise'] : [true, false];
    if (pin !== undefined) {
      const faults: PinExplanation[] = [];
      for (const rising of risings) faults.push(await session.run('explainPin', { pin, rising }));
      const partial = faults.some((fault) => fault.class === 'undecided');
      const names = await namesOf(session);
      return {
        json: { faults },
        text: () => faults.map((fault) => describePin(fault, names)).join('\n\n'),
        partial,
      };
    }
    if (!path) throw new UsageError('name the fault with --path or --pin');
    const faults: FaultExplanation[] = [];
    for (const rising of risings) faults.push(await session.run('explain', { path, endpoint, rising }));
    const partial = faults.some(({ verdict }) => verdict === 'undecided');
    const names = await namesOf(session);
    return {
      json: { faults },
      text: () => faults.map((fault) => describePath(fault, names)).join('\n\n'),
      partial,
    };
  },
};
