import { untrack } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';
import { DEFAULT_BUDGET, type SelectionOptions } from '../../../src-core/analysis/selection/options';
import { percentOf } from '../../../src-core/analysis/selection/request';
import type { SelectionResult } from '../../../src-core/analysis/selection/result';
import type { Curve } from '../../../src-core/exports/charts/curve-chart';
import { countsAllPaths } from '../../../src-core/exports/fault-words';
import { canonical } from '../../state/canonical';
import { fingerprint } from '../../state/fingerprint.svelte';
import { enhancedAlready } from '../../state/flip-flop-names.svelte';
import { useInfo, useJob, type JobHandle } from '../../state/jobs.svelte';
import { project } from '../../state/project.svelte';
import { rewiredSettings } from '../../state/proposal.svelte';

export type Rule = 'free' | 'keep' | 'avoid';

/** The set that the view shows. */
export interface ShownSet {
  /** `curve`: the best that is known for the budget while the search for it runs. `hand`: the proposal's. */
  readonly source: 'search' | 'curve' | 'hand';
  readonly selected: readonly string[];
  /** Null while it is being counted. */
  readonly testable: string | null;
  readonly partial: boolean;
  readonly gains: SelectionResult['gains'];
}

const SLIDER_DELAY_MS = 200;
const GAINS_DELAY_MS = 300;
const CURVE_LABELS = {
  coverage: 'Curve of the best set',
  exact: 'Curve of the exact ranking',
  published: 'Curve of the published ranking',
};

function kindOf({ strategy, method }: SelectionOptions): Curve['kind'] {
  return strategy === 'coverage' ? strategy : method;
}

/** The jobs behind the Selection view. Make it while a component is set up. */
export class SelectionModel {
  readonly info = useInfo();
  readonly search = useJob('select', () => project.selection, {
    label: 'Selection',
    delay: SLIDER_DELAY_MS,
    settings: rewiredSettings,
  });
  /** The search starts from the proposal's launch and order, so its own "before" is not the chip's. */
  readonly isRewired = $derived(project.proposal.launch !== null || project.proposal.chains !== null);
  readonly asBuilt = useJob('coverage', () => (this.isRewired ? {} : null), { label: 'As built' });

  /** All that the curve depends on: everything but how much may be spent. */
  private readonly curveKey = $derived(
    canonical([
      fingerprint.value,
      project.design,
      rewiredSettings(),
      { ...project.selection, budget: null, target: null, threshold: null },
    ]),
  );
  private last = $state.raw<{ key: string; result: SelectionResult } | null>(null);
  /** An answer whose curve, floor and ceiling still hold, though the budget may have moved on. */
  readonly traced = $derived(
    this.search.current ?? (this.last?.key === this.curveKey ? this.last.result : null),
  );

  private readonly best = this.useCurve('coverage', []);
  private readonly exact = this.useCurve('exact', [this.best]);
  private readonly published = this.useCurve('published', [this.best, this.exact]);

  private readonly proposedKey = $derived(canonical(project.proposal.enhance));
  /** The selection's options when the proposal's set last changed. A later change asks to see the search's set. */
  private optionsWhenProposed = $derived(this.proposedKey && untrack(() => project.selection));
  /** The last tick was taken off by hand, which is not the same as no set. */
  private isEmptied = $state(false);
  private readonly byHand = $derived.by(() => {
    const { enhance } = project.proposal;
    const isShown = this.optionsWhenProposed === project.selection && (enhance.length > 0 || this.isEmptied);
    return isShown ? enhance : null;
  });
  readonly score = useJob('score', () => this.byHand && { sets: [[...this.byHand]] }, {
    label: 'Your set',
    settings: rewiredSettings,
    quick: true,
  });
  private readonly weights = useJob(
    'gains',
    () => (this.byHand && this.score.current ? { set: [...this.byHand] } : null),
    {
      label: 'Own gains',
      settings: rewiredSettings,
      keep: false,
      delay: GAINS_DELAY_MS,
    },
  );

  constructor() {
    $effect(() => {
      const result = this.search.current;
      if (result) this.last = { key: this.curveKey, result };
    });
  }

  /** The search, but not out of date while only the budget has moved: the curve answers for it meanwhile. */
  get job(): JobHandle<SelectionResult> {
    const { search } = this;
    const { status, result, current, partial, warnings, progress, failure, isStopped } = search;
    const stale = search.stale && !(status === 'running' && this.traced);
    return {
      status,
      result,
      stale,
      current,
      partial,
      warnings,
      progress,
      failure,
      isStopped,
      stop: () => search.stop(),
      cancel: () => search.cancel(),
      runAgain: () => search.runAgain(),
    };
  }

  readonly enhanced = $derived<ReadonlySet<string>>(new SvelteSet(enhancedAlready()));
  readonly flipFlops = $derived(this.info.result?.chains.flat() ?? []);
  readonly fewest = $derived(project.selection.keep.filter((name) => !this.enhanced.has(name)).length);
  readonly most = $derived(Math.max(this.flipFlops.length - this.enhanced.size, 0));

  /** In flip-flops. Under a target or a threshold, what that came to. */
  readonly budget = $derived.by(() => {
    const { budget, target, threshold } = project.selection;
    if (target !== null || threshold !== null) return this.search.result?.budget ?? 0;
    const given = budget ?? DEFAULT_BUDGET;
    const wanted = typeof given === 'number' ? given : percentOf(this.flipFlops.length, parseFloat(given));
    return Math.min(Math.max(wanted, this.fewest), this.most);
  });

  /** What the search recommends, whatever is ticked. */
  readonly recommended = $derived.by((): ShownSet | null => {
    const { result, status } = this.search;
    if (!result) return null;
    const points = status === 'running' ? this.traced?.curve : undefined;
    const point = points?.filter(({ budget }) => budget <= this.budget).at(-1);
    return point
      ? { ...point, source: 'curve', partial: result.partial, gains: [] }
      : { ...result, source: 'search' };
  });

  readonly shown = $derived.by((): ShownSet | null => {
    if (!this.byHand) return this.recommended;
    const { current } = this.score;
    const weighed = this.weights.current;
    return {
      source: 'hand',
      selected: this.byHand,
      testable: current?.testable[0] ?? null,
      partial: current?.partial ?? false,
      gains: weighed && !weighed.partial ? weighed.gains : [],
    };
  });

  /** The strategy in use first. */
  readonly curves = $derived.by((): Curve[] => {
    const { result } = this.search;
    const own = {
      kind: result?.strategy === 'coverage' ? result.strategy : project.selection.method,
      result,
    };
    const others = [
      { kind: 'coverage', result: this.best.current },
      { kind: 'exact', result: this.exact.current },
      { kind: 'published', result: this.published.current },
    ] as const;
    return [own, ...others].flatMap(({ kind, result: found }) =>
      found ? [{ kind, points: found.curve, note: found.partial ? 'partial' : undefined }] : [],
    );
  });

  readonly ranking = $derived(
    kindOf(project.selection) === 'exact' ? this.traced?.ranking : this.exact.current?.ranking,
  );

  setBudget(budget: number): void {
    // Until the flip-flops are known, there is nothing to hold a budget to.
    if (!this.info.result) return;
    project.changeSelection({ budget: Math.min(Math.max(budget, this.fewest), this.most) }, 'Budget Change');
  }

  toggle(name: string): void {
    if (!this.shown || !this.traced || this.enhanced.has(name)) return;
    const { selected } = this.shown;
    this.propose(selected.includes(name) ? selected.filter((other) => other !== name) : [...selected, name]);
  }

  propose(names: readonly string[]): void {
    project.changeProposal({ enhance: [...names] }, 'Propose Flip-flops');
    this.isEmptied = names.length === 0;
    this.optionsWhenProposed = project.selection;
  }

  /** Takes the flip-flops out of the proposal, and shows the search's set again. */
  dropTicks(): void {
    this.propose([]);
    this.isEmptied = false;
  }

  setRule(name: string, rule: Rule): void {
    const listFor = (kind: 'keep' | 'avoid'): string[] => [
      ...project.selection[kind].filter((other) => other !== name),
      ...(rule === kind ? [name] : []),
    ];
    const isFull = rule === 'keep' && project.selection.budget !== null && this.budget <= this.fewest;
    project.changeSelection(
      { keep: listFor('keep'), avoid: listFor('avoid'), ...(isFull && { budget: this.fewest + 1 }) },
      'Keep or Avoid',
    );
  }

  /** One after another, so that each finds what the search has learnt. Only the curve is wanted, so nothing is spent. */
  private useCurve(kind: Curve['kind'], after: readonly JobHandle<unknown>[]): JobHandle<SelectionResult> {
    const choice: Partial<SelectionOptions> =
      kind === 'coverage' ? { strategy: kind } : { strategy: 'observability', method: kind };
    const options = (): Partial<SelectionOptions> | null => {
      const { keep, avoid } = project.selection;
      // The rankings are of paths, and on a circuit that needs transition faults they cost more than the search.
      const bears = kind === 'coverage' || countsAllPaths(project.settings);
      const isWanted = bears && this.traced && !this.search.isStopped && kind !== kindOf(project.selection);
      if (!isWanted || after.some(({ status }) => status === 'running')) return null;
      return { ...choice, keep, avoid, budget: keep.length };
    };
    return useJob('select', options, { label: CURVE_LABELS[kind], settings: rewiredSettings });
  }
}
