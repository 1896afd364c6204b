<script lang="ts" module>
  const LAYERS = {
    built: 'Chain as built',
    proposed: 'New chain',
    enhanced: 'Enhanced',
    heat: 'Faults lost',
  };
  /** They outlast a visit to another view. */
  const shows = $state({ built: true, proposed: true, enhanced: true, heat: true, heatAfter: false });
</script>

<script lang="ts">
  import CircuitBoard from '@lucide/svelte/icons/circuit-board';
  import type { Floorplan, HeatMap } from '../../../src-core/analysis/layout/result';
  import { layoutChart, type LayoutLayers } from '../../../src-core/exports/charts/layout-chart';
  import { countsPaths } from '../../../src-core/exports/fault-words';
  import { bounded, counted, formatCount } from '../../../src-core/exports/figures';
  import { askOf } from '../../../src-core/exports/proposal-words';
  import { isEmptyProposal, NO_PROPOSAL, proposedSettings } from '../../../src-core/scan/proposal';
  import Empty from '../../controls/Empty.svelte';
  import JobState from '../../controls/JobState.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import { choosePlacement } from '../../shell/design-files';
  import { usePlan } from '../../state/advice.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import { usePrice } from '../../state/proposal.svelte';
  import Die from './Die.svelte';
  import { exportDrawing } from './export-drawing';
  import Places from './Places.svelte';
  import WireCurve from './WireCurve.svelte';

  const EXPORT_SIZE = { width: 1000, fontSize: 14 };

  const floorplan = useJob('floorplan', () => ({}), { label: 'Layout', quick: true });
  const lostAsBuilt = useJob('heatMap', () => ({}), { label: 'Faults lost' });
  const plan = usePlan(() => lostAsBuilt.status !== 'running');
  const price = usePrice();
  const ask = $derived(askOf(project.hasProposal ? null : (plan.current ?? null), price.current ?? null));
  const changes = $derived(project.hasProposal ? project.proposal : (ask?.changes ?? NO_PROPOSAL));
  const kind = $derived(project.hasProposal ? 'proposed' : 'recommended');
  const isAfter = $derived(shows.heatAfter && !isEmptyProposal(changes));
  const lostAfter = useJob('heatMap', () => (isAfter ? { proposal: changes } : null), {
    label: 'Faults lost',
  });
  const heat = $derived(isAfter ? lostAfter : lostAsBuilt);
  const enhanced = $derived(proposedSettings(project.settings, changes).enhance);

  const layers = $derived<LayoutLayers>({
    built: shows.built ? floorplan.result?.chains : null,
    proposed: shows.proposed ? changes.chains : null,
    proposedAs: kind,
    enhanced: shows.enhanced ? enhanced : [],
    heat: shows.heat ? heat.current : null,
    captionOf: (name) => flipFlopNames().shortLabel(name),
  });

  function save(shown: Floorplan, type: 'svg' | 'png'): void {
    const { left, right, bottom, top } = shown.used;
    const shape = Math.min(Math.max((top - bottom) / (right - left || 1), 0.2), 2);
    const drawing = layoutChart(shown, layers, { ...EXPORT_SIZE, height: EXPORT_SIZE.width * shape });
    const lost = layers.heat ? `, with the faults lost as ${isAfter ? kind : 'built'}` : '';
    void exportDrawing(
      drawing,
      `${project.name}: ${drawing.description}${lost}`,
      `${project.name}-layout`,
      type,
    );
  }

  function lostSentence({ total, counts, partial }: HeatMap, isPlaced: boolean): string {
    const elsewhere = total - counts.reduce((sum, count) => sum + count, 0);
    const where = countsPaths(project.settings)
      ? 'the flip-flop that starts its path'
      : isPlaced
        ? 'its cell, or else at the nearest flip-flop'
        : 'the nearest flip-flop';
    const lost = `As ${isAfter ? kind : 'built'}, the launch loses ${bounded(counted(total, 'fault'), partial)}.`;
    if (total === 0) return lost;
    return `${lost} Each is drawn at ${where}${elsewhere > 0 ? `; ${formatCount(elsewhere)} are in no square` : ''}.`;
  }
</script>

<JobState job={floorplan} title="Reading the placement">
  {#snippet children(result: Floorplan)}
    {#if result.names.length === 0}
      <Empty title="This circuit has no flip-flops" icon={CircuitBoard}>There is no chain to draw.</Empty>
    {:else}
      {#if !result.isPlaced}
        <Notice>
          There is no placement, so the flip-flops stand in shift order and wire is not known.
          {#snippet actions()}<button class="link" onclick={choosePlacement}>
              Add a DEF file…
            </button>{/snippet}
        </Notice>
      {/if}
      <div class="row" role="group" aria-label="Layers">
        {#each Object.keys(LAYERS) as (keyof typeof LAYERS)[] as layer (layer)}
          {@const isAbsent =
            layer === 'proposed' ? !changes.chains : layer === 'enhanced' && enhanced.length === 0}
          <label>
            <input type="checkbox" disabled={isAbsent} bind:checked={shows[layer]} />{LAYERS[layer]}
          </label>
        {/each}
        {#if !isEmptyProposal(changes) && shows.heat}
          <Segmented
            label="Faults lost by the chip"
            options={[
              { value: 'built', label: 'As built' },
              { value: 'after', label: `As ${kind}` },
            ]}
            value={isAfter ? 'after' : 'built'}
            onchange={(value) => (shows.heatAfter = value === 'after')}
          />
        {/if}
        <span class="spacer"></span>
        {#each ['svg', 'png'] as const as type (type)}
          <button aria-label="Export the layout as {type.toUpperCase()}" onclick={() => save(result, type)}>
            {type.toUpperCase()}
          </button>
        {/each}
      </div>
      <div class="panes">
        <div class="stack">
          <Die floorplan={result} {layers} />
          <JobState job={heat} title="Finding the faults that are lost" compact>
            {#snippet children(lost: HeatMap)}
              <p class="muted small" role="status" aria-label="Faults lost">
                {lostSentence(lost, result.isPlaced)}
              </p>
            {/snippet}
          </JobState>
        </div>
        <div class="stack">
          {#if result.isPlaced}<WireCurve {plan} {ask} />{/if}
          <Places floorplan={result} proposed={changes.chains} {enhanced} />
        </div>
      </div>
    {/if}
  {/snippet}
</JobState>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 3px;
    min-height: 30px;
    margin-right: 6px;
  }

  label:has(:disabled) {
    color: var(--text-muted);
  }

  .spacer {
    flex: 1;
  }

  .panes {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr) minmax(0, clamp(300px, 40%, 520px));
    gap: var(--gap);
  }

  .panes .stack {
    gap: 8px;
  }
</style>
