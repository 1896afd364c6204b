<!-- @component The user's own netlist with its scan, and the patterns for it, as one folder. -->
<script lang="ts">
  import FolderOutput from '@lucide/svelte/icons/folder-output';
  import type { Snippet } from 'svelte';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import type { TestPair } from '../../../src-core/faults/test-pair';
  import { withoutFlags } from '../../controls/without-flags';
  import { saveFolder, type FolderFile } from '../../state/files';
  import { runJob, useJob } from '../../state/jobs.svelte';
  import { notices } from '../../state/notices.svelte';
  import { examinedSettings, notedExport } from '../../state/proposal.svelte';
  import { choices } from './choices.svelte';

  interface Props {
    stem: string;
    pairs: readonly TestPair[];
    selected: readonly string[];
    disabled: boolean;
    period: Snippet;
  }

  const { stem, pairs, selected, disabled, period }: Props = $props();
  const settings = examinedSettings;
  const preview = useJob('scanChanges', () => ({ selected }), { label: 'Scan changes', settings });
  let isWriting = $state(false);

  const summary = $derived.by(() => {
    if (!preview.current) return 'Working out what must change…';
    const { changes, addedArea } = preview.current;
    if (changes.length === 0) return 'Your netlist has this scan already, so it goes unchanged.';
    return `${changes.join(', ')}.${addedArea ? ` Cell area grows by ${formatCount(Math.round(addedArea))}, in the library's unit.` : ''}`;
  });

  /** Generated patterns are made anew, since a tester cannot reach all that the settings may take as reached. */
  async function pairsForDesign(): Promise<readonly TestPair[]> {
    if (choices.own) return pairs;
    const { result } = await runJob(
      'patterns',
      { selected, target: 'design' },
      { label: 'Patterns', settings },
    );
    const detected = `${result.partial ? 'at least ' : ''}${counted(result.detected, 'fault')}`;
    notices.say(`On a tester, ${counted(result.patterns.length, 'pattern')} will detect ${detected}`);
    return result.patterns;
  }

  async function files(): Promise<FolderFile[]> {
    const exporting = { label: 'Export', settings, quick: true };
    const { result } = await runJob('insertScan', { selected }, exporting);
    const common = {
      pairs: await pairsForDesign(),
      selected,
      period: choices.period,
      target: 'design',
    } as const;
    const patternsAs = async (format: 'stil' | 'testbench'): Promise<string> =>
      (await runJob('exportPatterns', { ...common, format }, exporting)).result.text;
    return [
      { name: `${stem}-scan.v`, contents: result.verilog },
      { name: `${stem}-scan.scandef`, contents: result.scanDef },
      { name: `${stem}-scan.changes.txt`, contents: result.changeList },
      { name: `${stem}.stil`, contents: await patternsAs('stil') },
      { name: `${stem}-testbench.v`, contents: await patternsAs('testbench') },
    ].map(({ name, contents }) => ({ name, contents: notedExport(name, contents) }));
  }

  async function handOver(): Promise<void> {
    isWriting = true;
    await saveFolder(`${stem}-hand-over`, files);
    isWriting = false;
  }
</script>

<section class="card" aria-label="Your design">
  <div class="row">
    <strong>Your design</strong>
    {@render period()}
    <button class="primary" disabled={disabled || isWriting || !preview.current} onclick={handOver}>
      <FolderOutput />Hand over…
    </button>
  </div>
  {#if preview.failure}
    <p class="small refusal">{withoutFlags(preview.failure.message)}</p>
  {:else}
    <p class="small muted">Netlist, SCANDEF, change list, STIL and testbench, in one folder. {summary}</p>
  {/if}
</section>

<style>
  section {
    display: grid;
    gap: 4px;
    padding: 8px 14px 10px;
  }

  .refusal {
    color: var(--bad);
  }
</style>
