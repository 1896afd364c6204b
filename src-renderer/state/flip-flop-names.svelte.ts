import { FlipFlopNames } from '../../src-core/exports/flip-flop-words';
import type { JobResult } from '../../src-core/jobs/table';
import { rulesOf } from '../../src-core/scan/launches';
import type { Column } from '../controls/table';
import { DEFAULTS, useJob } from './jobs.svelte';
import { project } from './project.svelte';

const UNKNOWN = new FlipFlopNames([]);
let known = $state.raw(UNKNOWN);
let built = $state.raw<JobResult<'labels'>['enhancedAsBuilt']>();

/** The nets and registers of the current circuit's flip-flops. */
export function flipFlopNames(): FlipFlopNames {
  return known;
}

/** The flip-flops that the settings or the netlist itself enhance. */
export function enhancedAlready(): readonly string[] {
  const { settings } = project;
  const own = rulesOf(settings).usesLaunchControl ? built?.byCapture : built?.byShift;
  return own?.length ? [...own, ...settings.enhance.filter((name) => !own.includes(name))] : settings.enhance;
}

/** Keeps `flipFlopNames` up to date for as long as the component lives. */
export function followFlipFlopNames(): void {
  const labels = useJob('labels', () => ({}), {
    label: 'Names',
    quick: true,
    settings: () => DEFAULTS,
    design: () => ({ pathsFile: null }),
  });
  $effect.pre(() => {
    known = labels.current ? new FlipFlopNames(labels.current.flipFlops) : UNKNOWN;
    built = labels.current?.enhancedAsBuilt;
  });
  $effect(() => () => (known = UNKNOWN));
}

/** To stand beside a column of flip-flops; none where their names say it all. The table's filter reads it too. */
export function netColumn<Row>(nameOf: (row: Row) => string): Column<Row>[] {
  const names = known;
  if (!names.hasNets) return [];
  const value = (row: Row): string | null => names.netOf(nameOf(row));
  return [
    { id: 'net', title: 'Net', term: 'net', mono: true, keepsEnd: true, width: 'minmax(150px, 3fr)', value },
  ];
}

/** The width of a column of flip-flops, which is narrow where their nets stand beside them. */
export function nameWidth(alone: string): string {
  return known.hasNets ? 'minmax(84px, 0.8fr)' : alone;
}
