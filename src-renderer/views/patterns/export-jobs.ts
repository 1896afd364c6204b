import { withProposalNote } from '../../../src-core/exports/proposal-words';
import type { JobName, JobOptions, JobResult } from '../../../src-core/jobs/table';
import { jobSeries, type JobChoices } from '../../state/jobs.svelte';
import { notices } from '../../state/notices.svelte';
import { project } from '../../state/project.svelte';
import { examinedSettings, examinesProposal } from '../../state/proposal.svelte';

/** The jobs of one export. All are for the chip that was shown at the click, whatever the user changes meanwhile. */
export class ExportJobs {
  private readonly runNext = jobSeries({ label: 'Export', settings: examinedSettings, quick: true });
  private readonly proposal = examinesProposal() ? project.proposal : null;
  private readonly warnings = new Set<string>();

  async run<Name extends JobName>(
    job: Name,
    options: JobOptions<Name>,
    manner?: Pick<JobChoices, 'label' | 'quick'>,
  ): Promise<JobResult<Name>> {
    const { result, warnings } = await this.runNext(job, options, manner);
    for (const warning of warnings) this.warnings.add(warning);
    return result;
  }

  /** A STIL or Verilog file that is for the proposal says so in its first line. */
  noted(name: string, text: string): string {
    return this.proposal && /\.(stil|v)$/.test(name) ? withProposalNote(text, this.proposal) : text;
  }

  /** Shows what the jobs warned of, except for what the side bar shows already. */
  showWarnings(name: string, known: readonly string[] = []): void {
    const own = [...this.warnings].filter((warning) => !known.includes(warning));
    if (own.length > 0) notices.warn(`Before you use ${name}`, own);
  }
}
