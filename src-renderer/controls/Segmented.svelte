<!-- @component One choice of a few, as joined buttons. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: readonly { value: Value; label: string }[];
    value: Value | null;
    disabled?: boolean;
    onchange: (value: Value) => void;
  }

  const { label, options, value, disabled = false, onchange }: Props = $props();
  const name = $props.id();
</script>

<div class="segmented" role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label class:checked={option.value === value}>
      <input
        type="radio"
        {name}
        {disabled}
        checked={option.value === value}
        onchange={() => onchange(option.value)}
      />
      {option.label}
    </label>
  {/each}
</div>

<style>
  .segmented {
    display: inline-flex;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--surface-hover);
  }

  label {
    position: relative;
    flex: 1 0 auto;
    padding: 0 10px;
    border-radius: 4px;
    color: var(--text-muted);
    font-weight: 500;
    line-height: 26px;
    text-align: center;
    white-space: nowrap;
  }

  .checked {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--border);
    color: var(--accent);
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }

  input:disabled {
    cursor: default;
  }
</style>
