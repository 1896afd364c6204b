import { listNames } from '../../../src-core/circuit/errors';
import type { ReportedFinding } from '../../../src-core/circuit/finding';
import { counted } from '../../../src-core/exports/figures';
import { describeEnds, listPortValues } from '../../../src-core/exports/test-mode-words';
import type { CheckResult } from '../../../src-core/jobs/check-job';
import type { CommandDefinition } from '../command';
import { formatTable } from '../terminal';
import { spellFix } from '../test-mode-flags';

const MAX_CHAINS_SHOWN = 16;

function foundRows(result: CheckResult): string[][] {
  const { stitchedChains, chainOrder } = result;
  const chains = stitchedChains.slice(0, MAX_CHAINS_SHOWN).map((chain, index) => {
    const inverting = chain.inversions > 0 ? `, ${counted(chain.inversions, 'inverting link')}` : '';
    return [
      `Chain ${index + 1}`,
      `${describeEnds(chain)}, ${counted(chain.flipFlops.length, 'flip-flop')}${inverting}`,
    ];
  });
  const hidden = stitchedChains.length - chains.length;
  return [
    ['Clocks', listNames(result.clocks)],
    ['Resets', listNames(result.resets)],
    ['Scan-enables', listNames(result.scanEnables)],
    ['Held', listPortValues(result.held)],
    ['Supplies', listPortValues(result.supplies)],
    ...chains,
    ['', hidden > 0 ? `and ${counted(hidden, 'more chain')}` : ''],
    ['Chains', chainOrder === 'assumed' ? 'none stitched; one is assumed' : ''],
  ].filter(([, value]) => value !== '');
}

function describeFinding({ rule, severity, message, instances, fix }: ReportedFinding): string {
  const lines = [`${severity}: ${rule}`, message];
  if (!message.includes(instances[0])) lines.push(`At: ${listNames(instances)}`);
  if (fix) lines.push(`Fix: ${spellFix(fix)}`);
  return lines.join('\n  ');
}

function summary(findings: readonly ReportedFinding[]): string {
  if (findings.length === 0) return 'No findings.';
  const options = findings.flatMap(({ fix }) =>
    (fix ?? []).flatMap((word, place, words) => (place % 2 === 0 ? spellFix([word, words[place + 1]]) : [])),
  );
  const next = options.length > 0 ? ` Check again with ${[...new Set(options)].join(' ')}` : '';
  return `${counted(findings.length, 'finding')}.${next}`;
}

export const command: CommandDefinition = {
  name: 'check',
  order: 15,
  summary: 'check the scan design rules, and suggest the options for test mode',
  statesFindings: true,
  async run(session) {
    const result = await session.run('check', {});
    const { findings } = result;
    const parts = (): string[] => [
      formatTable([], foundRows(result)),
      ...findings.map(describeFinding),
      summary(findings),
    ];
    return {
      json: result,
      text: () =>
        parts()
          .filter((part) => part !== '')
          .join('\n\n'),
    };
  },
};
