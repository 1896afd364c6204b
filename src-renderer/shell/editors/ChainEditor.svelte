<!-- @component The scan order, and the flip-flops that are enhanced already. Nothing changes until Apply. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { listNames } from '../../../src-core/circuit/errors';
  import type { CircuitInfo } from '../../../src-core/jobs/info-job';
  import { unknownsOf } from '../../../src-core/scan/settings';
  import type { JobFailure } from '../../../src-core/jobs/failure';
  import Dialog from '../../controls/Dialog.svelte';
  import FailureText from '../../controls/FailureText.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import { canonical } from '../../state/canonical';
  import { withoutFlags } from '../../controls/without-flags';
  import { failureOf } from '../../state/desktop';
  import { chooseFile } from '../../state/files';
  import { DEFAULTS, runJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import {
    chainsAsText,
    chainsFromText,
    orderSettings,
    reconcile,
    unplaced,
    type Chains,
  } from './chain-edits';
  import ChainTable from './ChainTable.svelte';

  const { netlist, onclose }: { netlist: CircuitInfo; onclose: () => void } = $props();

  let chains = $state.raw<Chains>([]);
  /** Whether the netlist decides the order, so that the project follows it when it changes. */
  let isOwnOrder = $state(project.settings.chains === null);
  /** In no chain of the file or the netlist. They are shown as a last chain, and stay outside unless it is edited. */
  let outside: readonly string[] = [];
  let links = untrack(() => project.settings.links);
  let { ordered, anchors } = untrack(() => project.settings);
  /** Null while the table is shown. */
  let text = $state<string | null>(null);
  let notes = $state.raw<readonly string[]>([]);
  let failure = $state.raw<JobFailure | null>(null);
  const enhanced = new SvelteSet<string>();

  untrack(() => {
    const given = project.settings.chains;
    take(given ?? netlist.chains);
    outside = given ? unplaced(given, netlist.flipFlops) : netlist.unchained;
    const known = new Set(netlist.flipFlops);
    const strangers = project.settings.enhance.filter((name) => !known.has(name));
    for (const name of project.settings.enhance) if (known.has(name)) enhanced.add(name);
    if (strangers.length > 0) notes = [...notes, `No longer marked as enhanced: ${listNames(strangers)}.`];
  });

  function take(given: Chains): void {
    const nonScan = new Set(project.settings.nonScan);
    const scanned = given.map((chain) => chain.filter((name) => !nonScan.has(name)));
    ({ chains, notes } = reconcile(scanned, netlist.flipFlops, unknownsOf(project.settings) === 'x'));
    text = failure = null;
  }

  function edit(edited: Chains): void {
    chains = edited;
    isOwnOrder = false;
  }

  /** False if the text had to be mended, which the user should see before it is applied. */
  function leaveText(): boolean {
    if (text === null) return true;
    const before = canonical(chains);
    take(chainsFromText(text, netlist.flipFlops));
    isOwnOrder &&= canonical(chains) === before;
    return notes.length === 0;
  }

  async function load(): Promise<void> {
    const kind = {
      name: 'DEF, STIL and lists of names',
      extensions: ['def', 'scandef', 'stil', 'spf', 'txt', 'csv', 'gz'],
    };
    const file = await chooseFile('Load the Scan Order', [kind]);
    if (file === null) return;
    try {
      const { result } = await runJob('readChains', { file }, { quick: true, settings: () => DEFAULTS });
      take(result.chains);
      outside = result.unchained ?? [];
      links = result.links ?? links;
      ({ ordered = ordered, anchors = anchors } = result);
      notes = [...result.warnings.map(withoutFlags), ...notes];
      isOwnOrder = false;
    } catch (error) {
      failure = failureOf(error);
    }
  }

  function useOwnOrder(): void {
    take(netlist.chains);
    [outside, links] = [netlist.unchained, []];
    isOwnOrder = true;
  }

  function apply(): void {
    if (!leaveText()) return;
    const order = { ...orderSettings(chains, outside, links), ordered, anchors };
    const scanned = new Set((unknownsOf(project.settings) === 'x' ? order.chains : chains).flat());
    const enhance = netlist.flipFlops.filter((name) => enhanced.has(name) && scanned.has(name));
    const ownOrder = { chains: null, unchained: [], links: [], ordered: [], anchors: [] };
    project.changeSettings({ ...(isOwnOrder ? ownOrder : order), enhance }, 'Scan Chains');
    onclose();
  }
</script>

<Dialog title="Scan chains" width="760px" height="760px" {onclose}>
  <div class="row">
    <Segmented
      label="Edit as"
      options={[
        { value: 'table', label: 'Table' },
        { value: 'text', label: 'Text' },
      ]}
      value={text === null ? 'table' : 'text'}
      onchange={(mode) => (mode === 'text' ? (text = chainsAsText(chains)) : leaveText())}
    />
    <p class="hint muted">
      {text === null ? 'From scan-in to scan-out.' : 'A name a line; an empty line starts a chain.'}
    </p>
    <button onclick={load}>Load a file…</button>
    <button disabled={isOwnOrder && text === null} onclick={useOwnOrder}>
      Use the {netlist.chainOrder === 'stitched'
        ? "netlist's stitching"
        : project.design.placementFile === null
          ? 'declaration order'
          : 'shortest order'}
    </button>
  </div>
  {#if failure}<Notice tone="bad"><FailureText {failure} linked={false} /></Notice>{/if}
  {#each notes as note (note)}<Notice tone="warning">{note}</Notice>{/each}
  {#if text === null}
    <ChainTable {chains} {enhanced} onedit={edit} />
  {:else}
    <textarea class="mono" aria-label="Chains as text" bind:value={text}></textarea>
  {/if}
  {#snippet actions()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" onclick={apply}>Apply</button>
  {/snippet}
</Dialog>

<style>
  .hint {
    flex: 1;
  }

  textarea {
    flex: 1;
    padding: 8px 12px;
    resize: none;
  }
</style>
