<!-- @component How much may be spent under a strategy: a budget, or that strategy's threshold or target. -->
<script lang="ts">
  import {
    DEFAULT_BUDGET,
    PERCENT_BUDGET,
    type SelectionOptions,
  } from '../../src-core/analysis/selection/options';
  import { project } from '../state/project.svelte';
  import { parseNumber, parseWhole } from './parse-number';
  import Segmented from './Segmented.svelte';
  import TextField from './TextField.svelte';

  interface Props {
    /** Any change makes it the project's. */
    strategy: SelectionOptions['strategy'];
    /** Where a budget and a threshold start when the user turns to them, so that the selection stays as it is. */
    equivalent?: { budget: number; threshold: number };
    /** `equivalent` is still being worked out, so the user cannot turn to it yet. */
    isWaiting?: boolean;
  }

  const FIRST_TARGET = 90;

  const { strategy, equivalent, isWaiting = false }: Props = $props();
  const { budget, threshold, target, keep, avoid } = $derived(project.selection);
  const other = $derived(strategy === 'coverage' ? 'target' : 'threshold');
  const mode = $derived(project.selection[other] === null ? 'budget' : other);

  function change(changes: Partial<SelectionOptions>): void {
    project.changeSelection({ strategy, ...changes });
  }

  function turnTo(next: typeof mode): void {
    const starts = { budget: DEFAULT_BUDGET, threshold: 0, target: FIRST_TARGET, ...equivalent };
    change({ [next]: starts[next] });
  }

  function parseBudget(text: string): number | string | undefined {
    const share = text.replace(/\s/g, '').replace(',', '.');
    return PERCENT_BUDGET.test(share) ? share : parseWhole(text, 0, Number.MAX_SAFE_INTEGER);
  }
</script>

<Segmented
  label="Limit"
  options={[
    { value: 'budget', label: 'Budget' },
    { value: other, label: other === 'target' ? 'Target' : 'Threshold' },
  ]}
  value={mode}
  disabled={isWaiting && mode === 'budget'}
  onchange={turnTo}
/>
{#if mode === 'budget'}
  <TextField
    aria-label="Budget"
    size={6}
    text={String(budget ?? DEFAULT_BUDGET)}
    parse={parseBudget}
    expected="A number of flip-flops, or a share such as 20%"
    onchange={(value) => change({ budget: value })}
  />
{:else if mode === 'threshold'}
  <TextField
    aria-label="Threshold"
    size={6}
    text={String(threshold)}
    parse={(text) => parseNumber(text, 0, Number.MAX_VALUE)}
    expected="An observability, such as 0.01"
    onchange={(value) => change({ threshold: value })}
  />
{:else}
  <TextField
    aria-label="Target, as a percentage of the ceiling"
    size={6}
    text="{target}%"
    parse={(text) => parseNumber(text.replace(/\s*%$/, ''), 0, 100)}
    expected="A percentage of the ceiling, from 0 to 100"
    onchange={(value) => change({ target: value })}
  />
{/if}
{#if keep.length + avoid.length > 0}
  <button
    class="link small"
    title="Flip-flops that must, and must not, be selected"
    onclick={() => project.changeSelection({ keep: [], avoid: [] })}
  >
    Clear {keep.length} kept, {avoid.length} avoided
  </button>
{/if}
