<script lang="ts">
  import type { PinFault } from '../../../src-core/analysis/pins/result';
  import { CLASS_WORDING } from './classes';

  const { fault }: { fault: PinFault } = $props();
  const { label, meaning, tone } = $derived(CLASS_WORDING[fault.class]);
</script>

<span class="badge {tone}" title={meaning}>{label}</span>
