<!-- @component What blocks a fault, and the cure where there is one. -->
<script lang="ts">
  import type { BlockingPin, FaultExplanation } from '../../../src-core/analysis/paths/result';
  import { listNames } from '../../../src-core/circuit/errors';
  import { rulesOf } from '../../../src-core/scan/launches';
  import Term from '../../controls/Term.svelte';
  import { schematic, type Selection } from '../../schematic/state.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { project } from '../../state/project.svelte';
  import { examinedSettings, examining } from '../../state/proposal.svelte';

  type Evidence = Pick<FaultExplanation, 'conflicts' | 'cure' | 'singleCures' | 'launch'> &
    Partial<Pick<FaultExplanation, 'blocking' | 'cells'>>;

  interface Props {
    explanation: Evidence;
    /** It still explains the fault that was chosen before, so its cure must not be taken. */
    isStale: boolean;
  }

  const { explanation, isStale }: Props = $props();
  const { conflicts, cure, singleCures, cells } = $derived(explanation);
  const blocking: readonly BlockingPin[] = $derived(
    cells?.blocking ??
      (explanation.blocking ?? []).map((side) => ({ ...side, at: side.gate, isInsideCell: false })),
  );
  const isShift = $derived(
    rulesOf({ launch: explanation.launch ?? examinedSettings().launch }).takes === 'predecessor',
  );
  const labelled = (name: string): string => flipFlopNames().labelled(name);
  const alternatives = $derived(singleCures.filter((name) => !cure.includes(name)));

  function enhance(names: readonly string[]): void {
    project.changeProposal({ enhance: [...project.proposal.enhance, ...names] }, 'Propose a Cure');
    examining.asBuilt = false;
  }
</script>

{#snippet link(kind: Selection['kind'], name: string, text: string = name)}
  <button class="link mono" onclick={() => schematic.select(kind, name)}>{labelled(text)}</button>
{/snippet}

{#if cure.length > 0}
  <div class="row" role="group" aria-label="Cure">
    <button class="primary" disabled={isStale} onclick={() => enhance(cure)}>
      <span class="ellipsis">Enhance {listNames(cure.map(labelled), 3)}</span>
    </button>
    {#if alternatives.length > 0}<span class="muted">or</span>{/if}
    {#each alternatives as name (name)}
      <button disabled={isStale} onclick={() => enhance([name])}>
        <span class="ellipsis">Enhance {labelled(name)}</span>
      </button>
    {/each}
  </div>
{/if}
{#if blocking.length + conflicts.length > 0}
  <div class="columns">
    {#if blocking.length > 0}
      <div>
        <h3 class="eyebrow">What the <Term id="side-input">side inputs</Term> need</h3>
        <ul aria-label="Blocking side inputs">
          {#each blocking as { gate, net, needs, at, isInsideCell }, index (index)}
            <li>
              {@render link('net', isInsideCell ? gate : net, net)} must be <strong>{needs}</strong>
              {isInsideCell ? 'in' : 'at'}
              {@render link('net', gate, at)}
            </li>
          {/each}
        </ul>
      </div>
    {/if}
    {#if conflicts.length > 0}
      <div>
        <h3 class="eyebrow">{isShift ? 'Chain neighbours in conflict' : 'Captures in conflict'}</h3>
        <ul aria-label="Launch conflicts">
          {#each conflicts as { flipFlop, takesFrom }, index (flipFlop)}
            <li>
              {@render link('flip-flop', flipFlop)} takes its v2 from {@render link(
                isShift ? 'flip-flop' : 'net',
                takesFrom,
                cells?.conflicts[index].takesFrom,
              )}
            </li>
          {/each}
        </ul>
      </div>
    {/if}
  </div>
{/if}

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
    gap: 10px 20px;
  }

  ul {
    margin: 3px 0 0;
    padding: 0;
    list-style: none;
    overflow-wrap: anywhere;
  }

  button {
    max-width: 100%;
  }

  .link {
    min-height: 24px;
  }
</style>
