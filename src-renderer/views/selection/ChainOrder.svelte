<!-- @component A suggested chain order: what it buys, the order itself on the schematic, and a button to take it. -->
<script lang="ts">
  import type { ReorderResult } from '../../../src-core/analysis/reorder/result';
  import { bounded, counted, formatChange, formatShare, unbroken } from '../../../src-core/exports/figures';
  import { isBetterOrder, reorderSentence, type Outcome } from '../../../src-core/exports/report/findings';
  import { rulesOf } from '../../../src-core/scan/launches';
  import DataTable from '../../controls/DataTable.svelte';
  import JobState from '../../controls/JobState.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { orNone, parseWhole } from '../../controls/parse-number';
  import type { Column } from '../../controls/table';
  import Term from '../../controls/Term.svelte';
  import TextField from '../../controls/TextField.svelte';
  import WireLimit from '../../controls/WireLimit.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { orderLimits } from '../../state/advice.svelte';
  import { canonical } from '../../state/canonical';
  import { nameWidth, netColumn } from '../../state/flip-flop-names.svelte';
  import { useInfo, useJob } from '../../state/jobs.svelte';
  import { notices } from '../../state/notices.svelte';
  import { project } from '../../state/project.svelte';
  import { rewiredSettings } from '../../state/proposal.svelte';

  interface Row {
    readonly name: string;
    readonly chain: number;
    readonly place: number;
    readonly was: number;
  }

  /** The selection to measure it against. */
  const { outcome }: { outcome: Outcome | null } = $props();

  const isShifted = $derived(rulesOf(rewiredSettings()).dependsOnOrder);
  const info = useInfo();
  const order = useJob('reorder', () => (isShifted ? orderLimits() : null), {
    label: 'Chain order',
    // From the order as built, so that every move is measured against the chip.
    settings: () => ({ launch: rewiredSettings().launch }),
  });
  const suggestion = $derived(order.current && isBetterOrder(order.current) ? order.current : null);

  const rows = $derived.by((): Row[] => {
    const places = new Map(
      info.result?.chains.flatMap((names) => names.map((name, place) => [name, place + 1] as const)),
    );
    return (suggestion?.chains ?? []).flatMap((names, chain) =>
      names.map((name, place) => ({ name, chain: chain + 1, place: place + 1, was: places.get(name) ?? 0 })),
    );
  });
  const isApplied = $derived(canonical(suggestion?.chains) === canonical(project.proposal.chains));
  const columns = $derived<Column<Row>[]>([
    { id: 'chain', title: 'Chain', numeric: true, width: '70px', value: ({ chain }) => chain },
    { id: 'place', title: 'New place', numeric: true, width: '96px', value: ({ place }) => place },
    {
      id: 'name',
      title: 'Flip-flop',
      mono: true,
      width: nameWidth('minmax(80px, 1fr)'),
      value: ({ name }) => name,
    },
    ...netColumn(({ name }: Row) => name),
    { id: 'was', title: 'Was at', numeric: true, width: '80px', value: ({ was }) => was },
    {
      id: 'move',
      title: 'Move',
      numeric: true,
      width: '72px',
      value: ({ place, was }) => place - was,
      text: ({ place, was }) => formatChange(place, was),
    },
  ]);

  $effect(() => schematic.show({ chains: suggestion?.chains }));

  function apply({ chains, testable, faults, partial }: ReorderResult): void {
    project.changeProposal({ chains: chains.map((names) => [...names]) }, 'Apply Chain Order');
    notices.say(
      `The new order is in the proposal: ${bounded(formatShare(testable, faults), partial)} with no flip-flop added.`,
    );
  }
</script>

{#if isShifted}
  <div class="row">
    <Term meaning="A bound keeps the wires short, where the present order follows the placement.">
      Largest move
    </Term>
    <TextField
      aria-label="Largest move"
      placeholder="Any"
      size={4}
      text={String(project.plan.maxMove ?? '')}
      parse={orNone((text: string) => parseWhole(text, 0, Number.MAX_SAFE_INTEGER))}
      expected="A number of places, or nothing for any"
      onchange={(maxMove: number | null) => project.changePlan({ maxMove }, 'Largest Move')}
    />
    <WireLimit />
    <span class="muted small ellipsis moves">
      {suggestion ? `Found: ${counted(suggestion.largestMove, 'place')}.` : ''}
    </span>
    <button
      class="primary"
      disabled={!suggestion || isApplied}
      onclick={() => suggestion && apply(suggestion)}
    >
      {isApplied ? 'In the proposal' : 'Apply this order'}
    </button>
  </div>
  <JobState job={order} title="Searching for a better order" compact>
    {#snippet children(result: ReorderResult)}
      <p class="finding" role="status" aria-label="Suggested order">
        {unbroken(reorderSentence(result, order.stale ? null : outcome))}
      </p>
      {#if suggestion}
        <DataTable
          label="Suggested order"
          searchable={false}
          {rows}
          {columns}
          rowKey={({ name }: Row) => name}
          selected={schematic.selectedFlipFlop}
          onselect={({ name }: Row) => schematic.select('flip-flop', name)}
        />
      {/if}
    {/snippet}
  </JobState>
{:else}
  <Notice>The chain's order matters only under <Term id="los">launch-on-shift</Term>.</Notice>
{/if}

<style>
  .moves {
    flex: 1;
  }

  .finding {
    margin-block: -6px;
  }
</style>
