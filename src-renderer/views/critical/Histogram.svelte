<!-- @component The endpoints by slack, under the figures that sum them up. Each bar is a button. -->
<script lang="ts">
  import type { SlackList } from '../../../src-core/analysis/critical/result';
  import type { Size } from '../../../src-core/exports/charts/drawing';
  import { slackChart, type SlackBin, type SlackChart } from '../../../src-core/exports/charts/slack-chart';
  import {
    periodSentence,
    listSentence,
    slowestOf,
    tiesSentence,
    timeWithUnit,
  } from '../../../src-core/exports/critical-words';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import Chart from '../../controls/Chart.svelte';
  import Term from '../../controls/Term.svelte';
  import { browsing } from './browsing.svelte';
  import { FATE_WORDING } from './fates';

  const { slacks, curedBy, picked }: { slacks: SlackList; curedBy: string; picked: string } = $props();
  const { endpoints, unit, critical } = $derived(slacks);
  const time = (figure: number | null): string => (figure === null ? 'none' : timeWithUnit(figure, unit));
  const before = $derived(slowestOf(endpoints, 'before'));
  const after = $derived(slowestOf(endpoints, 'after'));
  const ties = $derived(endpoints.filter(({ isTied }) => isTied).length);

  function describe({ name, endpoints: members }: SlackBin): string {
    const counts = Object.entries(FATE_WORDING).flatMap(([fate, { label }]) => {
      const { length } = members.filter((member) => member.fate === fate);
      return length > 0 ? `${formatCount(length)} ${label.toLowerCase()}` : [];
    });
    return `Slack ${name} ${unit}: ${counts.join(', ')}`;
  }
</script>

<section class="card" aria-label="Slack histogram">
  <p>
    The slowest testable path takes <strong>{time(slowestOf(endpoints, 'delay'))}</strong>. Of the listed
    paths, the slowest tested as built:
    <strong>{time(before)}</strong>{#if after !== before}; once cured: <strong>{time(after)}</strong>{/if}.
  </p>
  <p class="muted small">
    {periodSentence(slacks)}
    <Term meaning={listSentence(critical)}>
      Proved at {formatCount(critical.proved)} of {counted(critical.endpoints, 'endpoint')}
    </Term>{#if ties > 0};
      <Term meaning={tiesSentence(endpoints)}>{formatCount(ties)} tested by an equally slow path</Term>{/if}.
  </p>
  <Chart height="clamp(130px, 17vh, 240px)" draw={(size: Size) => slackChart(slacks, curedBy, size)}>
    {#snippet over({ bars, top, bottom }: SlackChart)}
      {#each bars.filter(({ bin }) => bin.endpoints.length > 0) as { bin, left, right } (bin.name)}
        <button
          style:inset="{top}px auto auto {left}px"
          style:width="{right - left}px"
          style:height="{bottom - top}px"
          title={describe(bin)}
          aria-label={describe(bin)}
          aria-pressed={bin.name === picked}
          onclick={() => browsing.narrow(bin.name)}
        ></button>
      {/each}
    {/snippet}
  </Chart>
</section>

<style>
  section {
    flex: none;
  }

  section button {
    position: absolute;
    min-width: 0;
    padding: 0;
    border: 1px solid transparent;
    border-radius: 3px;
    background: none;
    box-shadow: none;
  }

  section button:hover,
  section button[aria-pressed='true'] {
    background: color-mix(in srgb, var(--accent) 12%, transparent);
  }

  section button[aria-pressed='true'] {
    border-color: var(--accent);
  }
</style>
