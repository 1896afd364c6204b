/** How the fault models are named, and which settings bear on each: the same in the terminal, window and reports. */
import { rulesOf } from '../scan/launches';
import { LAUNCHES, type FaultModelName, type Launch, type Settings } from '../scan/settings';
import { formatCount, type Count } from './figures';

export interface ModelWords {
  readonly title: string;
  /** As in "12 transition patterns". */
  readonly adjective: string;
  /** What carries a rising and a falling fault. */
  readonly site: 'path' | 'pin';
  /** Which faults are counted. */
  readonly counting: string;
}

export const MODEL_WORDS: Record<FaultModelName, ModelWords> = {
  path: {
    title: 'Path-delay',
    adjective: 'path-delay',
    site: 'path',
    counting:
      'Two for each path from an input or a flip-flop to an output or a flip-flop: one rising, one falling. ' +
      'Every path counts the same, whatever its slack.',
  },
  transition: {
    title: 'Transition',
    adjective: 'transition',
    site: 'pin',
    counting:
      'Two for each port and each data pin of a cell: slow-to-rise and slow-to-fall. Counts are not collapsed. ' +
      'Clock, set, reset and scan pins have none.',
  },
  critical: {
    title: 'Critical-path',
    adjective: 'critical-path',
    site: 'path',
    counting:
      'For each endpoint, the slowest paths that have a test with every flip-flop enhanced. ' +
      'A fault is a run of cell pins with a direction at each, as in a timing report.',
  },
};

export const MODULES_INFERRED =
  'The netlist is flat, so a cell with no module in its name is counted with the nets around it.';

type Modelled = Pick<Settings, 'model'>;

/** The sensitisation criterion applies only to models that count paths. */
export function countsPaths({ model }: Modelled): boolean {
  return MODEL_WORDS[model].site === 'path';
}

/** The `longest` setting and a path list apply only to the model that counts all paths. */
export function countsAllPaths({ model }: Modelled): boolean {
  return model === 'path';
}

/** A bare "fault" is of the default model. */
export function faultNoun(settings: Modelled): string {
  return countsAllPaths(settings) ? 'fault' : `${MODEL_WORDS[settings.model].adjective} fault`;
}

/** Completes "… coverage" and "… test". */
export function testKind(
  settings: Modelled & Pick<Settings, 'criterion'>,
): Settings['criterion'] | 'transition' {
  return countsPaths(settings) ? settings.criterion : 'transition';
}

/** For the title of a pattern file. */
export function patternConditions(settings: Modelled & Pick<Settings, 'launch' | 'criterion'>): string {
  return countsPaths(settings) ? `${settings.launch}, ${settings.criterion}` : settings.launch;
}

export function launchesOf(settings: Modelled): Launch[] {
  return LAUNCHES.filter((launch) => countsPaths(settings) || !rulesOf({ launch }).needsReachableState);
}

/** Past this, deciding every path fault rarely ends in useful time. */
const MAX_PATH_FAULTS = 100_000_000n;

/** Why the path model does not suit a circuit with so many paths; null where it does. */
export function tooManyPaths(paths: Count): string | null {
  const faults = 2n * BigInt(paths);
  if (faults <= MAX_PATH_FAULTS) return null;
  return `This circuit has ${formatCount(faults)} path faults, and deciding them all can take days`;
}
