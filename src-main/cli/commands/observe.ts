import {
  OBSERVABILITY_METHODS,
  type ObservabilityMethod,
  type ObservabilityResult,
} from '../../../src-core/analysis/observability/result';
import { counted, formatCount, formatProbability } from '../../../src-core/exports/figures';
import type { FlipFlopNames } from '../../../src-core/exports/flip-flop-words';
import type { CommandDefinition } from '../command';
import { choice, type CommonFlags } from '../common-options';
import { namesOf } from '../flip-flop-tables';
import { formatTable } from '../terminal';

interface Flags extends CommonFlags {
  readonly method?: ObservabilityMethod;
}

function describe(
  { method, flipFlops, endpoints, inexactEndpoints, samples }: ObservabilityResult,
  names: FlipFlopNames,
): string {
  if (flipFlops.length === 0) return 'The circuit has no flip-flops.';
  const [mark, range] = method === 'exact' ? ['≈', '95 % interval'] : ['≥', 'Bounds'];
  const header = ['Rank', 'Flip-flop', 'Observability', ...(inexactEndpoints > 0 ? [range] : [])];
  const rows = flipFlops.map(({ name, observability, exact, interval }, index) =>
    [
      String(index + 1),
      names.labelled(name),
      (exact ? '' : `${mark} `) + formatProbability(observability),
      interval?.map(formatProbability).join(' to ') ?? '',
    ].slice(0, header.length),
  );
  const notes = [
    `Hardest to observe first: the mean over ${counted(endpoints, 'endpoint')}, by the ${method} method.`,
  ];
  if (inexactEndpoints > 0) {
    const cones = counted(inexactEndpoints, 'endpoint');
    notes.push(
      method === 'exact'
        ? `≈ marks an estimate: ${formatCount(samples)} random pairs stand in for BDDs at ${cones}.`
        : `≥ marks a lower bound: the method gave up at ${cones}.`,
    );
  }
  return `${formatTable(header, rows)}\n\n${notes.join('\n')}`;
}

export const command: CommandDefinition<Flags> = {
  name: 'observe',
  order: 20,
  summary: 'rank the flip-flops by observability, the hardest to observe first',
  addOptions(command) {
    const description = "exact by default; published is Melnikov's own procedure";
    command.addOption(choice('--method <name>', description, OBSERVABILITY_METHODS));
  },
  async run(session, { method, head }) {
    // Checks the flag, because the settings do not show whether `head` was given or is the default.
    if (method === 'published' && head !== undefined) {
      process.stderr.write(
        'warning: The published method always closes the chain into a ring, so it ignores --head.\n',
      );
    }
    const result = await session.run('observe', { method });
    const names = await namesOf(session);
    return { json: result, text: () => describe(result, names), partial: result.partial };
  },
};
