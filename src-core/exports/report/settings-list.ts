import { DEFAULT_BUDGET, type SelectionOptions } from '../../analysis/selection/options';
import { unknownsOf, type Settings } from '../../scan/settings';
import { countsAllPaths, countsPaths, MODEL_WORDS } from '../fault-words';
import { describeScanEnables, listPortValues } from '../test-mode-words';
import { LAUNCH_NAMES } from './findings';
import type { ReportStage, SelectionReport } from './model';
import { resetSourceOf } from '../scan-free-words';

const STAGE_NAMES: Record<ReportStage, string> = {
  selection: 'the selection',
  closeness: 'the comparison with the clock',
  modules: 'the figures by module',
  ranking: 'the observability ranking',
  rankingCurve: "the ranking's curve",
  testers: 'the figures for other testers',
  reorder: 'the search for a chain order',
  plan: 'the plan',
  proposal: "the proposal's count",
};

export function cutShortSentence({ cutShort }: SelectionReport): string {
  return `A time, memory or effort limit cut short ${cutShort.map((stage) => STAGE_NAMES[stage]).join(', ')}.`;
}

const NOT_APPLICABLE = 'does not apply';

type Entry = [name: string, value: string];

/** The user's settings, except the chains. The names and their order are the same for all settings. */
export function describeChoices(settings: Settings, options: SelectionOptions): Entry[] {
  const names = (list: readonly string[]): string => list.join(', ') || 'none';
  const orNone = (value: number | string | null, unit = ''): string =>
    value === null ? 'none' : `${value}${unit}`;
  const ofPaths = (value: string): string => (countsPaths(settings) ? value : NOT_APPLICABLE);
  const hasOtherGoal = options.target !== null || options.threshold !== null;
  return [
    ['Strategy', options.strategy],
    ['Budget', orNone(hasOtherGoal ? null : (options.budget ?? DEFAULT_BUDGET))],
    ['Target', orNone(options.target, ' % of the ceiling')],
    ['Threshold', orNone(options.threshold)],
    ['Keep', names(options.keep)],
    ['Avoid', names(options.avoid)],
    ['Observability method', options.method],
    ['Fault model', MODEL_WORDS[settings.model].adjective],
    ['Launch', LAUNCH_NAMES[settings.launch]],
    ['Criterion', ofPaths(settings.criterion)],
    ['Inputs', settings.inputs],
    ['Outputs', settings.outputs],
    ['Chain head', settings.head],
    ['Unknown values', unknownsOf(settings)],
    ['Non-scan', names(settings.nonScan)],
    ['Enhanced already', names(settings.enhance)],
    ['Longest paths', countsAllPaths(settings) ? String(settings.longest ?? 'all') : NOT_APPLICABLE],
    [
      'Faults for each endpoint',
      settings.model === 'critical' ? String(settings.perEndpoint) : NOT_APPLICABLE,
    ],
    ['Probabilities', names(settings.probabilities.map(({ name, probability }) => `${name}=${probability}`))],
    ['State probabilities', settings.stateProbabilities],
    ['Reset state', settings.reset ?? resetSourceOf(settings)],
    ['Seed', String(settings.seed)],
    ['Time limit', orNone(settings.timeLimit, ' s')],
    ['Memory limit', orNone(settings.memoryLimit, ' MB')],
  ];
}

/** As the HTML page and the CSV file list them. */
export function settingsList({ settings, options, circuit, reorder, maxWire }: SelectionReport): Entry[] {
  const more: [string, string | null][] = [
    ['Held ports', listPortValues(circuit.testMode.hold) || 'none'],
    ['Scan-enables', describeScanEnables(circuit.testMode)],
    ['Chain order', circuit.chainOrder],
    ['Largest move allowed', reorder && String(reorder.maxMove ?? 'any')],
    ['More wire allowed', maxWire === null ? null : `${maxWire} %`],
    ['Top module', circuit.top],
    ['State encoding', circuit.encoding],
  ];
  return [
    ...describeChoices(settings, options).filter(([, value]) => value !== NOT_APPLICABLE),
    ...more.filter((entry): entry is Entry => entry[1] !== null),
  ];
}
