<!-- @component How much longer a new chain order's wire may be. Only a placed design has one. -->
<script lang="ts">
  import { project } from '../state/project.svelte';
  import { orNone, parseNumber } from './parse-number';
  import TextField from './TextField.svelte';
</script>

{#if project.design.placementFile !== null}
  <label class="row">
    More wire, %
    <TextField
      placeholder="Any"
      size={4}
      text={String(project.plan.maxWire ?? '')}
      parse={orNone<number>((text) => parseNumber(text.replace(/^\+|\s*%$/g, ''), 0, 1e9))}
      expected="A percentage of the present wire, or nothing for any"
      onchange={(maxWire: number | null) => project.changePlan({ maxWire }, 'Wire Limit')}
    />
  </label>
{/if}
