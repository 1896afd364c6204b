<!-- @component Above every other view, while a finding makes its figures those of another circuit. -->
<script lang="ts">
  import { RULE_TITLES } from '../../src-core/exports/test-mode-words';
  import Notice from '../controls/Notice.svelte';
  import { useCheck } from '../state/jobs.svelte';
  import { layout } from '../state/layout.svelte';

  const check = useCheck();
  const finding = $derived(check.current?.findings.find(({ severity, fix }) => severity !== 'info' && fix));
</script>

{#if finding}
  <Notice tone="warning">
    <strong>{RULE_TITLES[finding.rule]}.</strong> The figures are in doubt until the test mode is set.
    {#snippet actions()}
      <button class="link" onclick={() => layout.showView('test-mode')}>Set the test mode</button>
    {/snippet}
  </Notice>
{/if}
