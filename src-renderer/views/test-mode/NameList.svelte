<!-- @component Names that can be taken out one by one, and a field that adds one of the known names. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../../controls/IconButton.svelte';

  interface Props {
    /** Of the field: "Port to hold". */
    label: string;
    entries: readonly { readonly name: string; readonly text: string }[];
    known: readonly string[];
    /** What to say of a name that is not known. */
    stranger: string;
    /** A button for each. Enter presses the first. */
    adders: readonly { readonly title: string; readonly add: (name: string) => void }[];
    onremove: (name: string) => void;
  }

  const MAX_OFFERED = 50;

  const { label, entries, known, stranger, adders, onremove }: Props = $props();
  const listId = $props.id();
  let typed = $state('');
  const name = $derived(typed.trim());
  const offered = $derived(known.filter((each) => each.toLowerCase().includes(name.toLowerCase())));
  const isKnown = $derived(offered.includes(name));

  function press({ add }: Props['adders'][number]): void {
    if (!isKnown) return;
    add(name);
    typed = '';
  }
</script>

<div class="names">
  {#if entries.length > 0}
    <div class="row">
      {#each entries as entry (entry.name)}
        <span class="chip mono">
          {entry.text}<IconButton icon={X} label="Remove {entry.name}" onclick={() => onremove(entry.name)} />
        </span>
      {/each}
    </div>
  {/if}
  <div class="row">
    <input
      type="text"
      aria-label={label}
      placeholder={label}
      list={listId}
      bind:value={typed}
      onkeydown={({ key }) => key === 'Enter' && press(adders[0])}
    />
    <datalist id={listId}>
      {#each offered.slice(0, MAX_OFFERED) as each (each)}<option value={each}></option>{/each}
    </datalist>
    {#each adders as adder (adder.title)}
      <button disabled={!isKnown} onclick={() => press(adder)}>{adder.title}</button>
    {/each}
  </div>
  {#if name !== '' && offered.length === 0}<p class="muted small" role="status">{stranger}</p>{/if}
</div>

<style>
  .names {
    display: grid;
    gap: 6px;
  }

  .row {
    flex-wrap: wrap;
    gap: 6px;
  }

  input {
    flex: 1 1 110px;
    width: 0;
    max-width: 220px;
  }

  .chip {
    display: inline-flex;
    align-items: center;
    padding-left: 9px;
    border-radius: var(--radius);
    background: var(--accent-soft);
    overflow-wrap: anywhere;
  }
</style>
