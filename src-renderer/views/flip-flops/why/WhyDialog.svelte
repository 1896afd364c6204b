<!-- @component "Why this number?": where a flip-flop's observability comes from, and what the shift has to do with it. -->
<script lang="ts">
  import Dialog from '../../../controls/Dialog.svelte';
  import Segmented from '../../../controls/Segmented.svelte';
  import { flipFlopNames } from '../../../state/flip-flop-names.svelte';
  import { useJob } from '../../../state/jobs.svelte';
  import Products from './Products.svelte';
  import Shares from './Shares.svelte';
  import Shift from './Shift.svelte';

  const { flipFlop, onclose }: { flipFlop: string; onclose: () => void } = $props();
  const PAGES = [
    { value: 'shares', label: 'Where it is seen' },
    { value: 'shift', label: 'What the shift blocks' },
    { value: 'products', label: 'Published products' },
  ] as const;

  let page = $state<(typeof PAGES)[number]['value']>('shares');
  let endpoint = $state<number | null>(null);
  const choices = { label: 'Why this number', quick: true };
  const exact = useJob('listShares', () => ({ flipFlop, method: 'exact' }), choices);
  const published = useJob('listShares', () => ({ flipFlop, method: 'published' }), choices);
</script>

<Dialog title="Why this number? {flipFlopNames().labelled(flipFlop)}" width="1040px" height="760px" {onclose}>
  <div class="row">
    <Segmented label="Explanation" options={PAGES} value={page} onchange={(value) => (page = value)} />
  </div>
  {#if page === 'shares'}
    <Shares {exact} {published} bind:endpoint onproducts={() => (page = 'products')} />
  {:else if page === 'shift'}
    <Shift {flipFlop} />
  {:else}
    <Products {flipFlop} shares={published} bind:endpoint />
  {/if}
</Dialog>
