import { untrack } from 'svelte';
import type { PathCut } from '../../src-core/analysis/schematic/cut';
import { VIEWS, type Place, type Sheet, type View } from '../../src-core/analysis/schematic/sheet';
import type { TestVector } from '../../src-core/faults/test-pair';
import type { JobResult } from '../../src-core/jobs/table';
import { enhancedAlready } from '../state/flip-flop-names.svelte';
import { useInfo, useJob, type JobHandle } from '../state/jobs.svelte';
import { theme } from '../state/theme.svelte';
import { DRAWING_JOB } from './drawing-job';
import { annotate } from './drawing/annotations';
import { legendOf } from './drawing/legend';
import { DARK, LIGHT } from './drawing/palette';
import { drawScene } from './drawing/scene';
import type { Picture } from './export/page';
import { prepareLayout } from './layout/elk';
import type { Size } from './layout/geometry';
import { isAt, reads } from './matching';
import { Navigation } from './navigation.svelte';
import type { PathOverlay } from './overlay';
import { PlacedSheet } from './placed-sheet.svelte';
import { schematic } from './state.svelte';

function pathCut({
  site,
  path,
  endpoint,
  endpointIndex,
  blocking = [],
  conflicts = [],
  cure = [],
}: PathOverlay): PathCut {
  return {
    site: site?.pin,
    nets: [...path],
    endpoint,
    endpointIndex,
    blocking: blocking.map(({ net }) => net),
    flipFlops: [...conflicts.flatMap(({ flipFlop, takesFrom }) => [flipFlop, takesFrom]), ...cure],
  };
}

function netsOn({ parts }: Sheet): string[] {
  return parts.flatMap(({ inputs, outputs }) => [...inputs, ...outputs].map(({ net }) => net));
}

/** From what the user and the views ask for to the marks on the canvas. Make it while a component is set up. */
export class PaneModel {
  readonly navigation = new Navigation();
  boxCells = $state(true);
  marksChains = $state(false);
  /** Of the parts that stand for the selection, the one that was clicked. */
  private clicked = $state(-1);
  /** The selection as the pane last saw it, so that it follows only what is chosen elsewhere. */
  private followed: Place | null = null;

  /** The flip-flop to open on while the user has gone nowhere: one that the view has selected for enhancement. */
  private featured = $state.raw<Place | null>(null);

  private readonly info = useInfo();
  readonly chains = $derived(schematic.overlay.chains ?? this.info.result?.chains ?? []);

  private readonly cut = useJob(
    'sheet',
    () => {
      const { view, root, opened } = this.navigation.spot;
      const { path } = schematic.overlay;
      return {
        view,
        root: root ?? (view === null || view === 'flip-flops' ? this.featured : null),
        opened: [...opened],
        path: view === 'path' && path ? pathCut(path) : null,
        chains: view === 'chain' && this.chains.length > 0 ? this.chains.map((chain) => [...chain]) : null,
        boxCells: this.boxCells,
      };
    },
    DRAWING_JOB,
  );

  private readonly placed = new PlacedSheet(
    () => this.cut.current,
    () => schematic.overlay,
    () => this.size(),
  );

  private readonly cycle = this.useValues(() => schematic.overlay.cycle);
  private readonly pair = (['v1', 'v2'] as const).map((vector) =>
    this.useValues(() => schematic.overlay.path?.site?.pair?.[vector]),
  );

  readonly shown = $derived.by(() => {
    const { placement } = this.placed;
    if (!placement) return null;
    const { overlay } = schematic;
    const { nets = [], bits = '' } = (this.cycle.failure ? undefined : this.cycle.result) ?? {};
    const [first, second] = this.pair.map(({ current }) => current);
    const annotations = annotate(placement.sheet, {
      ...overlay,
      chains: this.marksChains || placement.sheet.view === 'chain' ? this.chains : overlay.chains,
      enhanced: overlay.enhanced ?? enhancedAlready(),
      cycleValues: nets.map((net, at) => [net, bits[at]]),
      pairValues: first && second ? first.nets.map((net, at) => [net, first.bits[at], second.bits[at]]) : [],
    });
    const palette = theme.current === 'dark' ? DARK : LIGHT;
    return {
      placement,
      annotations,
      palette,
      legend: legendOf(placement.sheet, annotations, overlay, palette),
    };
  });

  readonly marks = $derived(this.shown ? drawScene({ ...this.shown, selection: schematic.selection }) : []);
  readonly cursor = $derived(this.partAt(schematic.selection));

  constructor(private readonly size: () => Size) {
    prepareLayout();
    const route = $derived.by(() => {
      const { path } = schematic.overlay;
      return path && JSON.stringify([path.path, path.endpoint, path.site?.pin]);
    });
    $effect.pre(() => {
      const hasPath = route !== undefined;
      untrack(() => (hasPath ? this.navigation.enterPath() : this.navigation.leavePath()));
    });
    $effect.pre(() => {
      const { selected = [] } = schematic.overlay;
      // It stays while it is among them, so that moving the budget does not move the sheet.
      const name = untrack(() => this.featured?.name);
      if (selected.length > 0 && !selected.some((other) => other === name))
        this.featured = { kind: 'flip-flop', name: selected[0] };
    });
    $effect.pre(() => {
      const { selection } = schematic;
      if (selection && selection !== this.followed)
        untrack(() => this.navigation.follow(selection, this.cut.current));
      this.followed = selection;
    });
  }

  get view(): View | null {
    return this.cut.current?.view ?? this.navigation.spot.view ?? this.cut.result?.view ?? null;
  }

  get views(): View[] {
    const hasFlipFlops = this.chains.length > 0;
    const offered: Partial<Record<View, boolean>> = {
      circuit: this.cut.result?.fitsWhole ?? false,
      'flip-flops': hasFlipFlops,
      chain: hasFlipFlops,
      path: schematic.overlay.path !== undefined,
    };
    return VIEWS.filter((view) => offered[view] ?? true);
  }

  get hasCells(): boolean {
    return (
      !this.boxCells || (this.shown?.placement.sheet.parts.some(({ symbol }) => symbol === 'cell') ?? false)
    );
  }

  /** What was opened last, else what the sheet is about. */
  get focus(): number {
    const opened = this.partAt(this.navigation.spot.opened.at(-1)?.place ?? null);
    return opened >= 0 ? opened : (this.shown?.placement.sheet.focus ?? -1);
  }

  /** The selected part, or else one that reads the selected net from off the sheet. */
  get spotlight(): number {
    const [{ selection }, parts] = [schematic, this.shown?.placement.sheet.parts ?? []];
    return this.cursor >= 0 || !selection ? this.cursor : parts.findIndex((part) => reads(part, selection));
  }

  get isBusy(): boolean {
    return (
      [this.cut, this.cycle, ...this.pair].some(({ status }) => status === 'running') || this.placed.isBusy
    );
  }

  get failure(): string | null {
    return this.cut.failure?.message ?? this.placed.failure ?? this.cycle.failure?.message ?? null;
  }

  retry(): void {
    if (this.cycle.failure) this.cycle.runAgain();
    this.cut.runAgain();
    this.placed.retry();
  }

  /** Selects something on the sheet, which stays as it is. */
  select(place: Place | null, part: number): void {
    if (place) schematic.select(place.kind, place.name);
    else schematic.clearSelection();
    this.followed = schematic.selection;
    this.clicked = part;
  }

  /** Selects something anywhere in the circuit, and goes to it. */
  find(place: Place): void {
    // Selected anew even if it was already, so that it is brought back into sight.
    schematic.clearSelection();
    this.select(place, -1);
    this.navigation.follow(place, this.cut.current);
  }

  /** For export: on white paper whatever the theme, and without the selection. */
  picture(): Picture | null {
    if (!this.shown) return null;
    const { placement, annotations } = this.shown;
    return {
      marks: drawScene({ placement, annotations, palette: LIGHT, selection: null }),
      bounds: placement.bounds,
      caption: placement.sheet.caption,
      legend: legendOf(placement.sheet, annotations, schematic.overlay, LIGHT),
      palette: LIGHT,
    };
  }

  /** Of the sheet's nets, under one vector. */
  private useValues(vector: () => TestVector | undefined): JobHandle<JobResult<'cycleValues'>> {
    return useJob(
      'cycleValues',
      () => {
        const [given, sheet] = [vector(), this.placed.placement?.sheet];
        return given && sheet ? { inputs: given.inputs, state: given.state, nets: netsOn(sheet) } : null;
      },
      DRAWING_JOB,
    );
  }

  private partAt(place: Place | null): number {
    const sheet = this.shown?.placement.sheet;
    if (!place || !sheet) return -1;
    const candidates = sheet.parts.flatMap((part, index) => (isAt(part, place) ? index : []));
    return [this.clicked, sheet.focus].find((part) => candidates.includes(part)) ?? candidates.at(0) ?? -1;
  }
}
