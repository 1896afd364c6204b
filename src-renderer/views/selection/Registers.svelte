<!-- @component A set of flip-flops by module and register. -->
<script lang="ts">
  import { moduleTitle, registerShare, type RegisterGroup } from '../../../src-core/exports/flip-flop-words';
  import DataTable from '../../controls/DataTable.svelte';
  import type { Column } from '../../controls/table';
  import { schematic } from '../../schematic/state.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';

  const { selected }: { selected: readonly string[] } = $props();
  const rows = $derived(flipFlopNames().byRegister(selected));
  const current = $derived(rows.find(({ members }) => members.includes(schematic.selectedFlipFlop ?? '')));
  const columns: Column<RegisterGroup>[] = [
    { id: 'module', title: 'Module', mono: true, keepsEnd: true, value: moduleTitle },
    { id: 'register', title: 'Register', mono: true, value: ({ register }) => register },
    {
      id: 'bits',
      title: 'Bits',
      numeric: true,
      width: '88px',
      value: ({ members }) => members.length,
      text: registerShare,
    },
    { id: 'members', title: 'Flip-flops', mono: true, value: ({ members }) => members.join(' ') },
  ];
</script>

<DataTable
  label="Selection by register"
  {rows}
  {columns}
  rowKey={({ members }: RegisterGroup) => members[0]}
  selected={current?.members[0] ?? null}
  onselect={({ members }: RegisterGroup) => schematic.select('flip-flop', members[0])}
  empty="No flip-flop is selected"
/>
