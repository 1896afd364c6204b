<!-- @component One path and direction: its test to step through, or why it has none. -->
<script lang="ts">
  import { END_WORDS, strictestOf } from '../../../src-core/exports/scan-free-words';
  import { stepsOf } from '../../../src-core/exports/timing-words';
  import JobState from '../../controls/JobState.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import Term from '../../controls/Term.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { useJob, useNetlist } from '../../state/jobs.svelte';
  import { choices, scanFreeSettings } from './choices.svelte';
  import { cycleTitle } from './cycles';
  import { isTest, outcomeOf, OUTCOMES, type Row } from './outcomes';
  import Pairs from './Pairs.svelte';
  import StateGraph from './StateGraph.svelte';
  import Stepper from './Stepper.svelte';
  import Waveform from './Waveform.svelte';

  const { row }: { row: Row } = $props();

  const PICTURES = [
    { value: 'waveform', label: 'Waveform' },
    { value: 'states', label: 'State diagram' },
    { value: 'pairs', label: 'Pairs and BDD' },
  ] as const;

  const test = $derived(isTest(row) ? row : null);
  const pictures = $derived(test ? PICTURES : PICTURES.slice(1));
  const picture = $derived(!test && choices.picture === 'waveform' ? 'pairs' : choices.picture);
  const netlist = useNetlist();
  const trace = useJob(
    'sequenceTrace',
    () =>
      test && {
        path: [...test.path],
        endpointIndex: test.endpointIndex,
        inputs: [...test.inputs],
        launch: test.launch,
      },
    { label: 'Waveform', quick: true, settings: scanFreeSettings },
  );
  const cycles = $derived(trace.current?.cycles ?? []);
  /** The cycle belongs to its test, so that another test begins at reset. */
  let position = $state.raw<{ test: Row | null; cycle: number }>({ test: null, cycle: 0 });
  const cycle = $derived(position.test === test ? position.cycle : 0);
  const goTo = (wanted: number): void => void (position = { test, cycle: wanted });

  const path = $derived({ path: row.path, endpoint: row.endpoint, endpointIndex: row.endpointIndex });
  $effect(() => {
    const values = cycles.at(cycle);
    if (!test || !values) return schematic.show({ path });
    return schematic.show({
      path,
      cycle: { title: cycleTitle(test, cycle), inputs: values.inputs, state: values.state },
    });
  });
</script>

<section class="card" aria-label="Chosen path">
  <header class="row">
    <h2 class="ellipsis" title={stepsOf(row).join(' → ')}>
      <span class="mono">{stepsOf(row)[0]}</span> → <span class="mono">{row.endpoint}</span>, where the end
      {END_WORDS[row.end]}
    </h2>
    {#if test}
      <span class="badge">
        <Term id={test.criteria.at(0) ?? 'criterion'}>{strictestOf(test.criteria)}</Term>
      </span>
      {#if !test.shortest}<span class="badge warning">Not proved shortest</span>{/if}
    {/if}
    <span class="gap"></span>
    <Segmented
      label="Picture"
      options={pictures}
      value={picture}
      onchange={(value: typeof choices.picture) => (choices.picture = value)}
    />
  </header>
  {#if test?.observed !== 'yes'}
    {@const { label, meaning } = OUTCOMES[outcomeOf(row)]}
    <p><strong>{label}.</strong> {meaning}</p>
  {/if}
  {#if test && picture !== 'pairs'}<Stepper {test} {cycle} onstep={goTo} />{/if}
  {#if picture === 'pairs'}
    <Pairs path={row.path} />
  {:else if picture === 'states'}
    <StateGraph {cycles} launch={test?.launch ?? 0} {cycle} />
  {:else}
    <JobState job={trace} title="Simulating the test" compact>
      {#if test && netlist.result && cycles.length > 0}
        <Waveform {test} {cycles} names={netlist.result} {cycle} onstep={goTo} />
      {/if}
    </JobState>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
    gap: 8px;
    min-height: 300px;
    padding-top: 10px;
  }

  h2 {
    max-width: 100%;
  }

  .gap {
    flex: 1;
  }
</style>
