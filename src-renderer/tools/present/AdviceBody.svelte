<!-- @component The slides that show the circuit: its layout, one fault and its cure, the options and the ask. -->
<script lang="ts">
  import type { Floorplan, HeatMap } from '../../../src-core/analysis/layout/result';
  import { cureChart } from '../../../src-core/exports/charts/cure-chart';
  import type { Size } from '../../../src-core/exports/charts/drawing';
  import { layoutChart, type LayoutLayers } from '../../../src-core/exports/charts/layout-chart';
  import { counted, unbroken } from '../../../src-core/exports/figures';
  import { moduleTitle } from '../../../src-core/exports/flip-flop-words';
  import {
    askConditions,
    askOf,
    blockedSentence,
    costLines,
    optionRows,
    optionsNote,
  } from '../../../src-core/exports/proposal-words';
  import type { SelectionReport } from '../../../src-core/exports/report/model';
  import { listNames } from '../../../src-core/circuit/errors';
  import Chart from '../../controls/Chart.svelte';
  import OptionsTable from '../../controls/OptionsTable.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import FaultSheet from './FaultSheet.svelte';
  import type { Slide } from './slides';

  interface Props {
    kind: Slide['kind'];
    report: SelectionReport;
    floorplan?: Floorplan;
    heat?: HeatMap;
  }

  const MAX_NAMES = 4;

  const { kind, report, floorplan, heat }: Props = $props();
  const { circuit, settings, plan, proposal, cure, warnings } = $derived(report);
  const ask = $derived(askOf(plan, proposal));
  const names = $derived(flipFlopNames());
  const asked = $derived.by(() => {
    const selected = ask?.selected ?? [];
    if (selected.length <= MAX_NAMES) return selected.map((name) => names.labelled(name));
    return names
      .byRegister(selected)
      .map((group) =>
        `${group.members.length} of ${group.register} in ${moduleTitle(group)}`.replace(' in (top)', ''),
      );
  });
</script>

{#snippet die(layers: LayoutLayers)}
  {#if floorplan}
    {@const shown = floorplan}
    <Chart
      draw={(size: Size) =>
        layoutChart(
          shown,
          {
            ...layers,
            captionOf: (name) =>
              !shown.isPlaced || layers.enhanced?.includes(name) ? names.shortLabel(name) : '',
          },
          size,
        )}
    />
  {/if}
{/snippet}

{#if kind === 'layout'}
  {@render die({ built: circuit.chains, enhanced: settings.enhance, heat })}
{:else if kind === 'blocked' && cure}
  <FaultSheet fault={cure} />
  <p class="muted">{blockedSentence(cure, names)}</p>
{:else if kind === 'cure' && cure}
  {#each ['built', 'cured'] as const as side (side)}
    <div class="side"><Chart draw={(size: Size) => cureChart(cure, side, names, size)} /></div>
  {/each}
{:else if kind === 'options' && plan}
  <div class="options"><OptionsTable rows={optionRows(plan, proposal)} /></div>
  <p class="muted">{optionsNote(plan)}</p>
{:else if kind === 'ask' && ask}
  {@const { chains, enhance } = ask.changes}
  <div class="ask">
    <div class="words">
      <ul>
        {#each costLines(ask, circuit.chains, settings) as line (line)}<li>{unbroken(line)}</li>{/each}
        {#if asked.length > 0}<li>To enhance: {listNames(asked, MAX_NAMES)}.</li>{/if}
      </ul>
      <p class="muted">
        {askConditions(ask, settings, circuit).join(' ')}
        {warnings.length > 0 ? `The report lists ${counted(warnings.length, 'warning')}.` : ''}
      </p>
    </div>
    {#if chains || enhance.length > 0}
      <div class="side">
        {@render die({
          built: chains ? null : circuit.chains,
          proposed: chains,
          proposedAs: ask.source === 'plan' ? 'recommended' : 'proposed',
          enhanced: enhance,
        })}
      </div>
    {/if}
  </div>
{/if}

<style>
  p {
    font-size: 0.8em;
  }

  .side {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .side :global(figure),
  .side :global(.area) {
    min-height: 0;
  }

  .options {
    font-size: 0.7em;
  }

  .ask {
    display: flex;
    flex: 1;
    gap: 2em;
    min-height: 0;
    padding-top: 0.6em;
  }

  .words {
    display: grid;
    flex: 1;
    align-content: center;
    gap: 1em;
    font-size: 0.85em;
    overflow-wrap: anywhere;
  }

  ul {
    display: grid;
    gap: 0.55em;
    margin: 0;
    padding-left: 1em;
  }

  li::marker {
    color: var(--accent);
  }
</style>
