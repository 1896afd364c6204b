<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import FailureText from '../controls/FailureText.svelte';
  import Notice from '../controls/Notice.svelte';
  import { withoutFlags } from '../controls/without-flags';
  import { notices } from '../state/notices.svelte';

  /** Each new message enters the top layer anew, above any dialog that has opened since the last. */
  function raise(stack: HTMLElement): void {
    if (stack.matches(':popover-open')) stack.hidePopover();
    if (notices.toasts.length > 0) stack.showPopover();
  }
</script>

<section aria-label="Messages" popover="manual" {@attach raise}>
  {#each notices.toasts as toast (toast)}
    <div class="toast">
      <Notice tone={toast.failure ? 'bad' : toast.warnings ? 'warning' : 'good'}>
        <strong>{toast.text}</strong>
        {#if toast.failure}<p><FailureText failure={toast.failure} /></p>{/if}
        {#each toast.warnings ?? [] as warning (warning)}<p class="small">{withoutFlags(warning)}</p>{/each}
        {#snippet actions()}
          {#if toast.action}<button class="link" onclick={toast.action.run}>{toast.action.label}</button>{/if}
          <button class="link dismiss" aria-label="Dismiss" onclick={() => notices.dismiss(toast)}>
            <X />
          </button>
        {/snippet}
      </Notice>
    </div>
  {/each}
</section>

<style>
  section {
    inset: auto 16px 44px auto;
    width: 420px;
    margin: 0;
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
    color: inherit;
  }

  .toast {
    margin-top: 8px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    box-shadow: var(--shadow);
  }

  .dismiss {
    height: 20px;
    color: var(--text-muted);
  }
</style>
