<!--
  @component A table that draws only the rows in sight, with sorting, a filter and copying. It fills the height that
  is left in a flex column, unless `maxRows` is given. Keys: arrows, Page Up and Down, Home, End, Enter, Ctrl+C.
-->
<script lang="ts" generics="Row">
  import Copy from '@lucide/svelte/icons/copy';
  import { untrack, type Snippet } from 'svelte';
  import { counted, formatCount } from '../../src-core/exports/figures';
  import { copyText } from '../state/files';
  import { cellText, filterRows, rowsAsText, sortRows, type Column, type Sort } from './table';
  import TableHeading from './TableHeading.svelte';
  import { VirtualRows } from './virtual-rows.svelte';

  interface Props {
    /** Its accessible name, and how tests find it. */
    label: string;
    rows: readonly Row[];
    columns: readonly Column<Row>[];
    rowKey: (row: Row) => string;
    /** The key of the highlighted row, which is scrolled into view. */
    selected?: string | null;
    /** A click, or a move by keyboard. */
    onselect?: (row: Row) => void;
    /** A double click, Enter or Space. */
    onactivate?: (row: Row) => void;
    /** Null keeps the order of `rows`. */
    sort?: Sort | null;
    /** False leaves out the bar with the filter and Copy. */
    searchable?: boolean;
    maxRows?: number;
    /** What it says when there are no rows. */
    empty?: string;
    /** More controls for the bar. */
    toolbar?: Snippet;
  }

  const ROW_HEIGHT = 30;
  const HEADER_HEIGHT = 32;

  let {
    label,
    rows,
    columns,
    rowKey,
    selected = $bindable(null),
    onselect,
    onactivate,
    sort = $bindable(null),
    searchable = true,
    maxRows,
    empty = 'Nothing to show',
    toolbar,
  }: Props = $props();

  const id = $props.id();
  let filter = $state('');
  const sorted = $derived(sortRows(rows, columns, sort));
  const shown = $derived(filterRows(sorted, columns, filter));
  const cursor = $derived(selected === null ? -1 : shown.findIndex((row) => rowKey(row) === selected));
  const virtual = new VirtualRows(ROW_HEIGHT, () => shown.length, HEADER_HEIGHT);
  const tracks = $derived(columns.map(({ width = 'minmax(80px, 1fr)' }) => width).join(' '));

  // The selected row is followed when it, its place or the table's height changes; sorting by hand goes to the top instead.
  let followedSort = untrack(() => sort);
  $effect(() => {
    const [row, order] = [cursor, sort, virtual.pageSize];
    untrack(() => (order !== followedSort ? virtual.reveal(0) : row >= 0 && virtual.reveal(row)));
    followedSort = order;
  });

  function select(row: Row): void {
    // With a handler, the owner decides what is selected.
    if (onselect) onselect(row);
    else selected = rowKey(row);
  }

  function sortBy(column: string): void {
    sort = { column, descending: sort?.column === column && !sort.descending };
  }

  function copyAll(): void {
    const lines = [columns.map(({ title }) => title).join('\t'), ...rowsAsText(shown, columns)];
    void copyText(lines.join('\n'), counted(shown.length, 'row'));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || shown.length === 0) return;
    const { pageSize } = virtual;
    const moves: Partial<Record<string, number>> = {
      ArrowDown: cursor + 1,
      ArrowUp: cursor - 1,
      PageDown: cursor + pageSize,
      PageUp: cursor - pageSize,
      Home: 0,
      End: shown.length,
    };
    const target = moves[event.key];
    if (target !== undefined) select(shown[Math.min(Math.max(target, 0), shown.length - 1)]);
    else if ((event.key === 'Enter' || event.key === ' ') && cursor >= 0) onactivate?.(shown[cursor]);
    else if (event.key.toLowerCase() !== 'c' || !(event.ctrlKey || event.metaKey)) return;
    else if (cursor < 0 || event.shiftKey) copyAll();
    else void copyText(rowsAsText([shown[cursor]], columns)[0], '1 row');
    event.preventDefault();
  }
</script>

<div class="table" class:fills={maxRows === undefined}>
  {#if searchable}
    <div class="bar">
      <input type="search" placeholder="Filter" aria-label="Filter {label}" bind:value={filter} />
      <span class="count muted small number ellipsis" role="status">
        {shown.length < rows.length ? `${formatCount(shown.length)} of ` : ''}{counted(rows.length, 'row')}
      </span>
      {@render toolbar?.()}
      <button class="quiet icon" aria-label="Copy {label}" title="Copy the table" onclick={copyAll}>
        <Copy />
      </button>
    </div>
  {/if}
  <div
    class="grid"
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-rowcount={shown.length + 1}
    aria-activedescendant={cursor >= virtual.first && cursor < virtual.end ? `${id}-${cursor}` : undefined}
    style:--tracks={tracks}
    style:--row-height="{ROW_HEIGHT}px"
    style:max-height={maxRows === undefined ? undefined : `${maxRows * ROW_HEIGHT + HEADER_HEIGHT}px`}
    {onkeydown}
    {@attach virtual.attach}
  >
    <div class="line head" role="row" aria-rowindex={1} style:height="{HEADER_HEIGHT}px">
      {#each columns as column (column.id)}
        <TableHeading {column} {sort} onsort={() => sortBy(column.id)} />
      {/each}
    </div>
    <div class="rows" style:height="{virtual.height}px" style:padding-top="{virtual.offset}px">
      {#each shown.slice(virtual.first, virtual.end) as row, place (virtual.first + place)}
        {@const index = virtual.first + place}
        <!-- The grid holds the focus and takes the keys for all its rows. -->
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
        <div
          class="line"
          id="{id}-{index}"
          role="row"
          aria-rowindex={index + 2}
          aria-selected={index === cursor}
          onclick={() => select(row)}
          ondblclick={() => onactivate?.(row)}
        >
          {#each columns as column (column.id)}
            <div class="cell" class:numeric={column.numeric} class:mono={column.mono} role="gridcell">
              {#if column.cell}{@render column.cell(row)}{:else}
                {@const text = cellText(column, row)}
                <span
                  class="ellipsis"
                  class:end={column.keepsEnd}
                  title={text.length > 12 ? text : undefined}
                >
                  <bdi>{text}</bdi>
                </span>
              {/if}
            </div>
          {/each}
        </div>
      {/each}
    </div>
  </div>
  {#if shown.length === 0}<p class="none muted">
      {rows.length > 0 ? 'No row matches the filter' : empty}
    </p>{/if}
</div>

<style>
  .table {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    min-width: 0;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  .fills {
    flex: 1 1 0;
    min-height: 220px;
  }

  .fills .grid {
    flex: 1 1 0;
  }

  .bar {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 7px 8px;
    border-bottom: 1px solid var(--border);
  }

  .bar input {
    flex: 0 1 200px;
    width: 80px;
  }

  .count {
    flex: 1 1 auto;
  }

  .grid {
    min-height: 62px;
    overflow: auto;
    overflow-anchor: none;
    outline-offset: -2px;
  }

  .rows,
  .line {
    min-width: min-content;
  }

  .rows {
    overflow-y: clip;
  }

  .line {
    display: grid;
    grid-template-columns: var(--tracks);
    height: var(--row-height);
    padding: 0 4px;
    border-bottom: 1px solid var(--surface-hover);
    cursor: default;
  }

  .rows .line:hover {
    background: var(--surface-sunken);
  }

  .rows .line[aria-selected='true'] {
    background: var(--accent-soft);
    box-shadow: inset 3px 0 var(--accent);
  }

  .head {
    position: sticky;
    z-index: 1;
    top: 0;
    border-color: var(--border);
    background: var(--surface-sunken);
  }

  .cell {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 8px;
    overflow: hidden;
    white-space: nowrap;
    contain: inline-size;
  }

  .end {
    direction: rtl;
  }

  .numeric {
    justify-content: flex-end;
    font-variant-numeric: tabular-nums;
  }

  .none {
    position: absolute;
    inset: auto 0 5px;
    text-align: center;
  }

  .fills .none {
    bottom: 35%;
  }
</style>
