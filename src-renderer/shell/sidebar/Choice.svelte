<script lang="ts" generics="Value extends string">
  import type { TermId } from '../../controls/glossary';
  import Field from './Field.svelte';

  interface Props {
    label: string;
    term?: TermId;
    /** Each value's name. */
    names: Record<Value, string>;
    /** All by default. */
    offered?: readonly string[];
    value: Value;
    onchange: (value: Value) => void;
  }

  const { label, term, names, offered, value, onchange }: Props = $props();
  const options = $derived(
    Object.entries<string>(names).filter(
      ([option]) => option === value || (offered?.includes(option) ?? true),
    ),
  );
</script>

<Field {label} {term}>
  <select aria-label={label} bind:value={() => value, onchange}>
    {#each options as [option, name] (option)}<option value={option}>
        {name}
      </option>{/each}
  </select>
</Field>
