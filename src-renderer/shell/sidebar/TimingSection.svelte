<!-- @component The SDF and the SDC, and what came of them. Nothing is worked out until one is given. -->
<script lang="ts">
  import { formatTime } from '../../../src-core/exports/timing-words';
  import FailureText from '../../controls/FailureText.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { withoutFlags } from '../../controls/without-flags';
  import { fileName } from '../../state/desktop';
  import { chooseFile } from '../../state/files';
  import { DEFAULTS, useJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import { SIDE_FILE_KINDS } from '../design-files';
  import Field from './Field.svelte';
  import FileLine from './FileLine.svelte';
  import Opener from './Opener.svelte';
  import Section from './Section.svelte';

  const FIELDS = [
    { field: 'sdfFile', label: 'SDF', term: 'sdf' },
    { field: 'sdcFile', label: 'SDC', term: 'sdc' },
  ] as const;
  const SOURCES = {
    sdf: 'Delays from the SDF.',
    library: "Delays from the library's tables.",
    cells: 'Each cell counts 1.',
  };

  const paths = $derived(FIELDS.flatMap(({ field }) => project.design[field] ?? []));
  const job = useJob('timing', () => (paths.length > 0 ? {} : null), {
    label: 'Timing',
    quick: true,
    settings: () => DEFAULTS,
  });
  const summary = $derived(paths.length > 0 ? job.current : undefined);
  const failure = $derived(paths.length > 0 ? job.failure : undefined);
  const note = $derived.by(() => {
    if (failure) return 'not read';
    if (summary?.period) return `${Number(summary.period.toFixed(3))} ns`;
    return paths.length > 0 ? 'set' : undefined;
  });

  async function choose(field: (typeof FIELDS)[number]['field']): Promise<void> {
    const { noun, kind } = SIDE_FILE_KINDS[field];
    const file = await chooseFile(`Choose an ${noun}`, [kind]);
    if (file !== null) project.changeDesign({ [field]: file }, noun);
  }

  function shortened(warning: string): string {
    return withoutFlags(paths.reduce((text, path) => text.replace(path, () => fileName(path)), warning));
  }
</script>

<Section title="Timing" open={paths.length > 0} {note}>
  {#each FIELDS as { field, label, term } (field)}
    {@const path = project.design[field]}
    <Field {label} {term}>
      {#if path === null}
        <Opener label="Choose an {label} file" onclick={() => choose(field)}>None</Opener>
      {:else}
        <FileLine
          {path}
          onremove={() => project.changeDesign({ [field]: null }, SIDE_FILE_KINDS[field].noun)}
        />
      {/if}
    </Field>
  {/each}
  {#if failure}
    <Notice tone="bad"><FailureText {failure} /></Notice>
  {:else if summary}
    {@const { delaysFrom, latestArrival, unit, warnings } = summary}
    <p class="small muted">
      {SOURCES[delaysFrom]}
      {#if latestArrival !== null}The latest arrival is {formatTime(latestArrival, unit)}&nbsp;{unit}.{/if}
    </p>
    {#each warnings as warning (warning)}
      <Notice tone="warning"><p class="small">{shortened(warning)}</p></Notice>
    {/each}
  {/if}
</Section>
