<!-- @component The changes that the user would make to the chip, what they buy and what they cost. -->
<script lang="ts">
  import ArrowDownUp from '@lucide/svelte/icons/arrow-down-up';
  import SquarePlus from '@lucide/svelte/icons/square-plus';
  import Zap from '@lucide/svelte/icons/zap';
  import type { PricedProposal } from '../../../src-core/analysis/proposal/result';
  import { bounded, counted, formatShare } from '../../../src-core/exports/figures';
  import { areaText, demandsText, wireText } from '../../../src-core/exports/plan-words';
  import { launchTitle } from '../../../src-core/exports/report/findings';
  import { NO_PROPOSAL } from '../../../src-core/scan/proposal';
  import JobState from '../../controls/JobState.svelte';
  import Term from '../../controls/Term.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { layout } from '../../state/layout.svelte';
  import { notices } from '../../state/notices.svelte';
  import { project } from '../../state/project.svelte';
  import { usePrice } from '../../state/proposal.svelte';
  import ListLine from './ListLine.svelte';
  import Section from './Section.svelte';

  const MAX_NAMES = 20;

  const price = usePrice();
  const { launch, chains, enhance } = $derived(project.proposal);
  const names = $derived(enhance.slice(0, MAX_NAMES).map((name) => flipFlopNames().labelled(name)));

  function markBuilt(): void {
    project.markProposalBuilt();
    notices.say('These changes are now part of the design as built, and count as “before”.');
  }
</script>

<Section title="Proposal">
  <div class="proposal" role="group" aria-label="Proposal">
    {#if launch}
      <ListLine
        icon={Zap}
        name={launchTitle(launch)}
        onclick={() => layout.showView('overview')}
        onremove={() => project.changeProposal({ launch: null }, 'Drop the Launch')}
      />
    {/if}
    {#if chains}
      <ListLine
        icon={ArrowDownUp}
        name="New chain order"
        onclick={() => layout.showView('layout')}
        onremove={() => project.changeProposal({ chains: null }, 'Drop the Chain Order')}
      />
    {/if}
    {#if enhance.length > 0}
      <ListLine
        icon={SquarePlus}
        name="Enhance {enhance.length === 1 ? names[0] : counted(enhance.length, 'flip-flop')}"
        hint={names.join('\n') + (enhance.length > MAX_NAMES ? '\n…' : '')}
        onclick={() => layout.showView('selection')}
        onremove={() => project.changeProposal({ enhance: [] }, 'Drop the Flip-flops')}
      />
    {/if}
    {#if project.hasProposal}
      <JobState job={price} title="Pricing it" compact>
        {#snippet children(priced: PricedProposal)}
          {@const { faults, testableBefore, testable, partial } = priced}
          <p class="number">
            {bounded(formatShare(testableBefore, faults), partial)} as built →
            <strong>{bounded(formatShare(testable, faults), partial)}</strong>
          </p>
          {#if priced.area}<p class="muted small">Added area {areaText(priced)}</p>{/if}
          {#if priced.wire !== null && chains}<p class="muted small">Wire {wireText(priced)}</p>{/if}
          <p class="muted small">Demands {demandsText(priced)}</p>
        {/snippet}
      </JobState>
      <div class="row">
        <button title="Make these changes part of the design as built" onclick={markBuilt}>
          The chip has this now
        </button>
        <button class="link" onclick={() => project.changeProposal(NO_PROPOSAL, 'Drop the Proposal')}>
          Drop all
        </button>
      </div>
    {:else}
      <p class="muted small">
        No <Term id="proposal">proposal</Term> yet. Adopt an option, apply an order or a cure, or tick flip-flops.
      </p>
    {/if}
  </div>
</Section>

<style>
  .proposal {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
</style>
