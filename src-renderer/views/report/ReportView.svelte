<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { SelectionReport } from '../../../src-core/exports/report/model';
  import { renderReport, type ReportFileType } from '../../../src-core/exports/report/render';
  import JobState from '../../controls/JobState.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import SelectionLimit from '../../controls/SelectionLimit.svelte';
  import { withoutFlags } from '../../controls/without-flags';
  import { ReportJobs } from '../../state/advice.svelte';
  import { saveExport } from '../../state/files';
  import { project } from '../../state/project.svelte';

  const FORMATS = [
    { extension: 'pdf', kind: 'PDF document', type: 'html' },
    { extension: 'html', kind: 'Web page', type: 'html' },
    { extension: 'csv', kind: 'CSV table', type: 'csv' },
    { extension: 'json', kind: 'JSON data', type: 'json' },
  ] satisfies { extension: string; kind: string; type: ReportFileType }[];

  const { strategy } = $derived(project.selection);
  const jobs = new ReportJobs();
  const { job: report, plan } = $derived(jobs);

  /** The page is read in the window, so its warnings name controls. CSV and JSON stay as the command line writes them. */
  function rendered(result: SelectionReport, type: ReportFileType, date?: string): string {
    if (type !== 'html') return renderReport(result, type);
    const findings = result.findings.map((finding) => ({
      ...finding,
      message: withoutFlags(finding.message),
    }));
    return renderReport({ ...result, findings, warnings: result.warnings.map(withoutFlags) }, type, date);
  }

  async function save({ extension, kind, type }: (typeof FORMATS)[number]): Promise<void> {
    const { current } = report;
    if (!current) return;
    const name = `${project.name}-report.${extension}`;
    const asPdf = extension === 'pdf';
    const date = asPdf ? new Date().toLocaleDateString('en-GB', { dateStyle: 'long' }) : undefined;
    await saveExport({ name, kind, contents: rendered(current, type, date), asPdf });
  }
</script>

<div class="row">
  <Segmented
    label="Select"
    options={[
      { value: 'coverage', label: 'The set that tests most' },
      { value: 'observability', label: 'The least observable' },
    ]}
    value={strategy}
    onchange={(value) => project.changeSelection({ strategy: value })}
  />
  <SelectionLimit {strategy} />
  {#if plan.status === 'running'}
    <button class="link" onclick={() => plan.cancel()}>Go without the plan</button>
  {/if}
  <div class="row exports" role="group" aria-label="Export">
    {#each FORMATS as format (format.extension)}
      {@const name = format.extension.toUpperCase()}
      <button
        class:primary={name === 'PDF'}
        aria-label="Export {name}"
        disabled={!report.current}
        onclick={() => save(format)}
      >
        <Download />{name}
      </button>
    {/each}
  </div>
</div>

{#if plan.status === 'cancelled'}
  <Notice>
    The plan was cancelled, so the report has no options.
    {#snippet actions()}<button class="link" onclick={() => plan.runAgain()}>Run it again</button>{/snippet}
  </Notice>
{/if}

<JobState job={report} title="Writing the report">
  {#snippet children(result)}
    <!-- With an empty sandbox the page runs no script, and has no way to the window around it. -->
    <iframe title="Report preview" sandbox="" srcdoc={rendered(result, 'html')}></iframe>
  {/snippet}
</JobState>

<style>
  .exports {
    margin-left: auto;
  }

  iframe {
    flex: 1;
    min-height: 240px;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    color-scheme: light;
  }
</style>
