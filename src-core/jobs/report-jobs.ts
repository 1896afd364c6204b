import { z } from 'zod';
import { proposedSetup } from '../analysis/proposal/proposed-setup';
import { version } from '../../package.json';
import { measureCoverage } from '../analysis/coverage/coverage';
import { measureCloseness } from '../analysis/critical/closeness';
import { observe } from '../analysis/observability/observe';
import type { RankedFlipFlop } from '../analysis/observability/result';
import { reorderOptionsSchema, type ReorderOptions } from '../analysis/reorder/options';
import { PLACEMENT_WARNING, reorderChains } from '../analysis/reorder/reorder';
import { pickByObservability } from '../analysis/selection/by-observability';
import { coreStoreOf } from '../analysis/selection/core-store';
import { ownGains } from '../analysis/selection/gains';
import { selectionOptionsSchema, type SelectionOptions } from '../analysis/selection/options';
import { resolveRequest } from '../analysis/selection/request';
import type { SelectionResult } from '../analysis/selection/result';
import { scoreSets } from '../analysis/selection/score-sets';
import { selectFlipFlops } from '../analysis/selection/select';
import { reported } from '../circuit/finding';
import { flipFlopLabels } from '../circuit/flip-flop-labels';
import { siteModules } from '../circuit/site-modules';
import type { BudgetPoint } from '../exports/charts/curve-chart';
import { countsAllPaths, countsPaths } from '../exports/fault-words';
import { percentOf } from '../exports/figures';
import {
  REPORT_FORMAT,
  REPORT_VERSION,
  type CoverageChange,
  type ModuleFigures,
  type ReportedCircuit,
  type ReportedFlipFlop,
  type ReportStage,
  type SelectionReport,
  type TesterFigures,
} from '../exports/report/model';
import { detectFormat } from '../formats/detect';
import { withSetup, withTimeShare } from '../runtime/context';
import { findingsOf } from '../scan/findings';
import { rulesOf } from '../scan/launches';
import { NO_PROPOSAL } from '../scan/proposal';
import { enhancedNames, flipFlopMask, resolveFlipFlops, resolveScanned } from '../scan/setup';
import { describeCircuit } from './info-job';
import { defineJob, type JobContext } from './job';

/** Each stage's share of the time left when it begins. The selection goes first and gets most. */
const TIME_SHARES = {
  selection: 0.65,
  modules: 0.3,
  closeness: 0.5,
  ranking: 0.35,
  rankingCurve: 0.3,
  testers: 0.6,
};

const TESTERS = [
  { inputs: 'free', outputs: 'observe' },
  { inputs: 'hold', outputs: 'mask' },
] as const;

const reportOptionsSchema = selectionOptionsSchema.extend({
  /** Whether to search for a better chain order too. */
  reorder: z.boolean().default(true),
  ...reorderOptionsSchema.shape,
});

function reportedCircuit(context: JobContext): ReportedCircuit {
  const { name, inputs, outputs, flipFlops, gates, paths, chains, chainOrder, files } =
    describeCircuit(context);
  const { netlists, top, encoding } = context.design.files;
  return {
    name,
    inputs: inputs.length,
    outputs: outputs.length,
    flipFlops: flipFlops.length,
    gates,
    paths,
    pathsAnalysed: context.scope?.length ?? null,
    chains,
    chainOrder,
    files,
    top,
    encoding: netlists.some((file) => detectFormat(file).format === 'kiss2') ? encoding : null,
    testMode: context.design.testMode,
  };
}

function reportedFlipFlops(
  { circuit, setup }: JobContext,
  ranking: readonly RankedFlipFlop[],
  selection: SelectionResult,
): ReportedFlipFlop[] {
  const selected = new Set(selection.selected);
  const gains = new Map(selection.gains.map(({ name, gain }) => [name, gain]));
  const ranks = new Map(ranking.map(({ name }, rank) => [name, rank]));
  const rows = new Array<ReportedFlipFlop>(ranking.length);
  setup.chains.forEach((members, chain) => {
    members.forEach((flipFlop, place) => {
      const { name } = circuit.flipFlops[flipFlop];
      const rank = ranks.get(name);
      if (rank === undefined) return;
      rows[rank] = {
        ...ranking[rank],
        selected: selected.has(name),
        enhanced: setup.enhanced[flipFlop] === 1,
        gain: gains.get(name) ?? null,
        chain: chain + 1,
        position: place + 1,
      };
    });
  });
  return rows;
}

async function testerFigures(context: JobContext, selection: SelectionResult): Promise<TesterFigures[]> {
  const { circuit, setup } = context;
  const { inputs, outputs } = setup;
  const { faults, testableBefore, testable, testableCeiling, partial } = selection;
  const figures = [{ inputs, outputs, faults, testableBefore, testable, testableCeiling, partial }];
  const others = TESTERS.filter((tester) => tester.inputs !== inputs || tester.outputs !== outputs);
  const sets = [[], resolveFlipFlops(circuit, selection.selected, 'enhance'), setup.chains.flat()];
  for (const [index, tester] of others.entries()) {
    const scores = await scoreSets(
      withSetup(withTimeShare(context, 1 / (others.length - index)), tester),
      sets,
    );
    const [before, after, ceiling] = scores.testable;
    figures.push({
      ...tester,
      faults: scores.faults,
      testableBefore: before,
      testable: after,
      testableCeiling: ceiling,
      partial: scores.partial,
    });
  }
  return figures;
}

function coverageChange({ testableBefore, testable }: SelectionResult, whole: string): CoverageChange {
  return { before: percentOf(testableBefore, whole), after: percentOf(testable, whole) };
}

async function moduleFigures(
  context: JobContext,
  { selected }: SelectionResult,
): Promise<{ rows: ModuleFigures[]; partial: boolean }> {
  const { circuit, setup } = context;
  const sets = [[], resolveFlipFlops(circuit, selected, 'enhance'), setup.chains.flat()];
  const results = [];
  for (const [index, members] of sets.entries()) {
    const enhanced = setup.enhanced.slice();
    for (const flipFlop of members) enhanced[flipFlop] = 1;
    results.push(
      await measureCoverage(withSetup(withTimeShare(context, 1 / (sets.length - index)), { enhanced })),
    );
  }
  const [before, after, ceiling] = results.map((result) => ('byModule' in result ? result.byModule : []));
  const rows = before.map(({ name, faults, testable }, index) => ({
    name,
    faults,
    testableBefore: testable,
    testable: after[index].testable,
    testableCeiling: ceiling[index].testable,
  }));
  return {
    rows: rows.filter(({ faults }) => faults !== '0'),
    partial: results.some(({ partial }) => partial),
  };
}

/** What the ranking would buy at the budgets of the selection's own curve. */
async function traceRanking(
  context: JobContext,
  options: SelectionOptions,
  { budget }: SelectionResult,
  ranking: readonly RankedFlipFlop[],
): Promise<{ points: BudgetPoint[]; partial: boolean }> {
  const request = resolveRequest(context, { ...options, budget, target: null });
  const store = await coreStoreOf(context);
  const { curve } = await pickByObservability(context, store, request, { ranking, threshold: null });
  const points = curve.map((point) => ({ budget: point.budget, testable: String(point.testable) }));
  return { points, partial: !store.isComplete };
}

async function betterOrder(
  context: JobContext,
  selection: SelectionResult,
  { maxMove, maxWire }: ReorderOptions,
): Promise<SelectionReport['reorder']> {
  const isAtCeiling = !selection.partial && selection.testableBefore === selection.testableCeiling;
  if (!rulesOf(context.setup).dependsOnOrder || isAtCeiling) return null;
  // The report shows the placement caveat beside the order. Its warnings are only for what affects the recommendation.
  const warn = (text: string): void => {
    if (text !== PLACEMENT_WARNING) context.warn(text);
  };
  return { ...(await reorderChains({ ...context, warn }, { maxMove, maxWire })), maxMove };
}

async function buildReport(
  context: JobContext,
  { reorder: wantsOrder, maxMove, maxWire, ...options }: z.output<typeof reportOptionsSchema>,
): Promise<SelectionReport> {
  const { settings } = context;
  const { stateProbabilities } = settings;
  const { method } = options;
  const stage = (name: keyof typeof TIME_SHARES): JobContext => ({
    ...context,
    ...withTimeShare(context, TIME_SHARES[name]),
  });

  const { ranking: used, ...selection } = await selectFlipFlops(
    stage('selection'),
    options,
    stateProbabilities,
  );
  // Observability is about all paths. Beside other faults it is only a column of data, and not worth a long wait.
  const ofPaths = countsAllPaths(settings);
  const modules = countsPaths(settings) ? null : await moduleFigures(stage('modules'), selection);
  const selected = proposedSetup(context, context.settings, {
    ...NO_PROPOSAL,
    enhance: [...selection.selected],
  });
  const closeness = selection.critical ? await measureCloseness(stage('closeness'), selected) : null;
  const ranking = used
    ? { flipFlops: used, partial: false }
    : await observe(stage('ranking'), { method, stateProbabilities, quick: !ofPaths });
  // Two curves of lower bounds say nothing about which is higher.
  const rankingCurve =
    used || selection.partial || !ofPaths
      ? null
      : await traceRanking(stage('rankingCurve'), options, selection, ranking.flipFlops);
  const testers = await testerFigures(stage('testers'), selection);
  const reorder = wantsOrder ? await betterOrder(context, selection, { maxMove, maxWire }) : null;

  const stages: [ReportStage, boolean | undefined][] = [
    ['selection', selection.partial],
    ['modules', modules?.partial],
    ['closeness', closeness?.partial],
    ['ranking', ranking.partial],
    ['rankingCurve', rankingCurve?.partial],
    ['testers', testers.slice(1).some(({ partial }) => partial)],
    ['reorder', reorder?.partial],
  ];
  const cutShort = stages.filter(([, partial]) => partial).map(([name]) => name);
  return {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    generator: `Flopwise ${version}`,
    ...selection,
    partial: cutShort.length > 0,
    cutShort,
    faultCoverage: coverageChange(selection, selection.faults),
    testCoverage: selection.partial ? null : coverageChange(selection, selection.testableCeiling),
    byModule: modules?.rows ?? null,
    closeness,
    modulesInferred: modules !== null && siteModules(context.circuit).isInferred,
    testers,
    reorder,
    maxWire,
    rankingCurve: rankingCurve?.points ?? null,
    method,
    labels: flipFlopLabels(context.circuit),
    plan: null,
    proposal: null,
    cure: null,
    flipFlops: reportedFlipFlops(context, ranking.flipFlops, selection),
    circuit: reportedCircuit(context),
    settings: {
      ...settings,
      enhance: [...new Set([...settings.enhance, ...enhancedNames(context.circuit, context.setup)])],
    },
    options,
    findings: findingsOf(context.circuit, settings).map(reported),
    warnings: [...context.warnings],
  };
}

/** Each member's own gain, for a set that was picked by hand. */
async function weighSet(
  context: JobContext,
  names: readonly string[],
): Promise<Pick<SelectionResult, 'gains' | 'partial'>> {
  const { circuit, setup } = context;
  const members = resolveScanned(circuit, setup, names, 'enhance');
  const store = await coreStoreOf(withTimeShare(context, TIME_SHARES.selection));
  await store.settle(context, [flipFlopMask(circuit, members)], 'Counting testable faults');
  const gains = await ownGains(context, store, members);
  return {
    gains: names.map((name, place) => ({ name, gain: String(gains[place]) })),
    partial: !store.isComplete,
  };
}

export const reportJobs = {
  report: defineJob({ options: reportOptionsSchema, run: buildReport }),
  gains: defineJob({
    options: z.strictObject({ set: z.array(z.string()) }),
    run: (context, { set }) => weighSet(context, set),
  }),
};
