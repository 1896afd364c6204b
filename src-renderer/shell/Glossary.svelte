<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import { GLOSSARY } from '../controls/glossary';

  const { onclose }: { onclose: () => void } = $props();
  const command = navigator.userAgent.includes('Macintosh') ? '⌘' : 'Ctrl+';
  const keyGroups = {
    Keys: [
      [`${command}1, ${command}2, …`, 'Go to a view'],
      [`${command}F`, 'Go to the next search field'],
      ['F6', 'Go to the next part of the window'],
      ['F5', 'Present; Space and the arrows turn the slides'],
      [`${command}K`, 'Edit the scan chains; Alt with an arrow moves a flip-flop'],
      [`${command}U`, 'Show the source'],
      [`${command}B, ${command}J`, 'Show or hide the set-up, and the schematic'],
      [`${command}R, ${command}.`, 'Run again, and cancel all jobs'],
      ['Arrows, Home, End', 'Move in a table; Enter or Space acts on the row'],
      [`${command}C`, 'Copy the row; with Shift, the whole table'],
    ],
    'On the schematic': [
      ['Arrows', 'Follow the wires; with Shift, pan'],
      ['Enter, i, o', 'Open the cone of the selected part; its fan-in; its fan-out'],
      ['[, ]', 'Draw more ahead of it, and after it'],
      ['+, -, 0', 'Zoom in and out, and fit; in Layout too'],
      ['/', 'Find a name; * stands for any text'],
      ['Backspace, Esc', 'Go back to the last sheet; clear the selection'],
    ],
  };
  let filter = $state('');
  const terms = $derived(
    Object.values(GLOSSARY).filter(({ name, meaning }) =>
      `${name} ${meaning}`.toLowerCase().includes(filter.toLowerCase()),
    ),
  );
</script>

<Dialog title="Terms and shortcuts" width="860px" height="760px" {onclose}>
  <!-- Otherwise the scrolling body takes the focus when the dialog opens. -->
  <!-- svelte-ignore a11y_autofocus -->
  <input type="search" autofocus placeholder="Find a term" aria-label="Find a term" bind:value={filter} />
  {#if filter === ''}
    {#each Object.entries(keyGroups) as [title, keys] (title)}
      <h3 class="eyebrow">{title}</h3>
      <dl>
        {#each keys as [key, action] (key)}<dt><kbd>{key}</kbd></dt>
          <dd>{action}</dd>{/each}
      </dl>
    {/each}
    <h3 class="eyebrow">Terms</h3>
  {/if}
  <dl>
    {#each terms as { name, meaning } (name)}<dt>{name}</dt>
      <dd>{meaning}</dd>{/each}
  </dl>
</Dialog>

<style>
  input {
    flex: none;
  }

  dl {
    display: grid;
    grid-template-columns: 160px 1fr;
    gap: 7px 16px;
  }

  dt {
    font-weight: 600;
  }
</style>
