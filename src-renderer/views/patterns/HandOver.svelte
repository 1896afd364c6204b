<!-- @component The user's own netlist with its scan, and the patterns for it, as one folder. -->
<script lang="ts">
  import FolderOutput from '@lucide/svelte/icons/folder-output';
  import type { Snippet } from 'svelte';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import type { TestPair } from '../../../src-core/faults/test-pair';
  import { withoutFlags } from '../../controls/without-flags';
  import { saveFolder, type FolderFile } from '../../state/files';
  import { useInfo, useJob } from '../../state/jobs.svelte';
  import { notices } from '../../state/notices.svelte';
  import { examinedSettings } from '../../state/proposal.svelte';
  import { choices } from './choices.svelte';
  import { ExportJobs } from './export-jobs';

  interface Props {
    stem: string;
    pairs: readonly TestPair[];
    selected: readonly string[];
    disabled: boolean;
    period: Snippet;
  }

  const { stem, pairs, selected, disabled, period }: Props = $props();
  const info = useInfo();
  const preview = useJob('scanChanges', () => ({ selected }), {
    label: 'Scan changes',
    settings: examinedSettings,
  });
  let isWriting = $state(false);

  const summary = $derived.by(() => {
    if (!preview.current) return 'Working out what must change…';
    const { changes, addedArea } = preview.current;
    if (changes.length === 0) return 'Your netlist has this scan already, so it goes unchanged.';
    return `${changes.join(', ')}.${addedArea ? ` Cell area grows by ${formatCount(Math.round(addedArea))}, in the library's unit.` : ''}`;
  });

  /** Generated patterns are made anew, since a tester cannot reach all that the settings may take as reached. */
  async function pairsForDesign(jobs: ExportJobs, enhanced: readonly string[]): Promise<readonly TestPair[]> {
    const { patterns, detected, partial } = await jobs.run(
      'patterns',
      { selected: enhanced, target: 'design' },
      { label: 'Patterns', quick: false },
    );
    const faults = `${partial ? 'at least ' : ''}${counted(detected, 'fault')}`;
    notices.say(`On a tester, ${counted(patterns.length, 'pattern')} will detect ${faults}`);
    return patterns;
  }

  async function files(jobs: ExportJobs): Promise<FolderFile[]> {
    // The props may change while the jobs run.
    const [base, ownPairs] = [stem, choices.own && pairs];
    const asked = { selected, period: choices.period, target: 'design' } as const;
    const netlist = await jobs.run('insertScan', { selected: asked.selected });
    const common = { ...asked, pairs: ownPairs ?? (await pairsForDesign(jobs, asked.selected)) };
    const patternsAs = async (format: 'stil' | 'testbench'): Promise<string> =>
      (await jobs.run('exportPatterns', { ...common, format })).text;
    return [
      { name: `${base}-scan.v`, contents: netlist.verilog },
      { name: `${base}-scan.scandef`, contents: netlist.scanDef },
      { name: `${base}-scan.changes.txt`, contents: netlist.changeList },
      { name: `${base}.stil`, contents: await patternsAs('stil') },
      { name: `${base}-testbench.v`, contents: await patternsAs('testbench') },
    ].map(({ name, contents }) => ({ name, contents: jobs.noted(name, contents) }));
  }

  async function handOver(): Promise<void> {
    const [jobs, name, known] = [new ExportJobs(), `${stem}-hand-over`, info.result?.warnings];
    isWriting = true;
    if (await saveFolder(name, () => files(jobs))) jobs.showWarnings('these files', known);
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
