<!-- @component The report's findings on the whole screen, one at a time. Keys: arrows, Space, Page keys, Home, End, Escape. -->
<script lang="ts">
  import Left from '@lucide/svelte/icons/chevron-left';
  import Right from '@lucide/svelte/icons/chevron-right';
  import X from '@lucide/svelte/icons/x';
  import { countsAllPaths } from '../../../src-core/exports/fault-words';
  import { unbroken } from '../../../src-core/exports/figures';
  import type { SelectionReport } from '../../../src-core/exports/report/model';
  import IconButton from '../../controls/IconButton.svelte';
  import JobState from '../../controls/JobState.svelte';
  import { ReportJobs } from '../../state/advice.svelte';
  import { ask } from '../../state/desktop';
  import { useJob } from '../../state/jobs.svelte';
  import { joinJobs } from '../../state/joined-jobs';
  import { project } from '../../state/project.svelte';
  import { choices, scanFreeSettings } from '../../views/scan-free/choices.svelte';
  import AdviceBody from './AdviceBody.svelte';
  import SlideBody from './SlideBody.svelte';
  import { slidesOf } from './slides';

  /** Beyond this the scan-free analysis could keep the machine busy for the whole talk. */
  const MAX_SCAN_FREE_FLIP_FLOPS = 32;

  const { onclose }: { onclose: () => void } = $props();

  const jobs = new ReportJobs();
  const floorplan = useJob('floorplan', () => ({}), { label: 'Layout', quick: true });
  const heat = useJob('heatMap', () => ({}), { label: 'Faults lost' });
  const report = $derived(joinJobs([jobs.job, floorplan, heat], () => jobs.job.current));
  const isSmall = $derived.by(() => {
    const flipFlops = report.current?.circuit.flipFlops ?? 0;
    return countsAllPaths(project.settings) && flipFlops > 0 && flipFlops <= MAX_SCAN_FREE_FLIP_FLOPS;
  });
  const scanFree = useJob('sequences', () => (isSmall ? { maxLength: choices.maxLength } : null), {
    label: 'Scan-free tests',
    settings: scanFreeSettings,
  });
  const slides = $derived(report.result ? slidesOf(report.result, heat.current, scanFree.current) : []);
  let wanted = $state(0);
  const place = $derived(Math.max(Math.min(wanted, slides.length - 1), 0));

  function open(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    // On a button, Space would press it instead of going on.
    dialog.focus();
    void ask('setFullScreen', true);
    return () => {
      void ask('setFullScreen', false);
      queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
    };
  }

  function onkeydown(event: KeyboardEvent): void {
    const [next, previous] = [place + 1, place - 1];
    const targets: Partial<Record<string, number>> = {
      ...{
        ArrowRight: next,
        ArrowDown: next,
        PageDown: next,
        ArrowLeft: previous,
        ArrowUp: previous,
        PageUp: previous,
      },
      ...{ Home: 0, End: slides.length - 1 },
      ' ': event.target instanceof HTMLButtonElement ? undefined : next,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    wanted = Math.min(target, slides.length - 1);
  }
</script>

<svelte:window {onkeydown} />

<dialog aria-label="Presentation" tabindex="-1" {onclose} {@attach open}>
  <JobState job={report} title="Gathering the findings">
    {#snippet children(result: SelectionReport)}
      {@const { kind, topic, title } = slides[place]}
      <article data-slide={kind} aria-live="polite">
        <header>
          <p>{topic}</p>
          <h2 class:cover={kind === 'circuit'}>{unbroken(title)}</h2>
        </header>
        <div class="body">
          <SlideBody {kind} report={result} scanFree={scanFree.current} />
          <AdviceBody {kind} report={result} floorplan={floorplan.current} heat={heat.current} />
        </div>
      </article>
    {/snippet}
  </JobState>
  <nav class="row muted" aria-label="Slides">
    <span class="ellipsis">{project.name}</span>
    {#if jobs.plan.status === 'running'}
      <button class="link" onclick={() => jobs.plan.cancel()}>Go without the plan</button>
    {/if}
    {#if slides.length > 0}
      <IconButton icon={Left} label="Previous slide" onclick={() => (wanted = place - 1)} />
      <span class="number">{place + 1} of {slides.length}</span>
      <IconButton
        icon={Right}
        label="Next slide"
        onclick={() => (wanted = Math.min(place + 1, slides.length - 1))}
      />
    {/if}
    <button class="quiet" onclick={onclose}><X />End <kbd>Esc</kbd></button>
  </nav>
</dialog>

<style>
  dialog {
    display: flex;
    flex-direction: column;
    gap: 1vh;
    width: 100vw;
    max-width: none;
    height: 100vh;
    max-height: none;
    padding: 5vh 6vw 2vh;
    border: 0;
    outline: none;
    background: var(--surface);
    color: var(--text);
  }

  article {
    --chart-type: 0.68em;

    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 0.6em;
    min-height: 0;
    font-size: min(2.05vw, 3.4vh);
  }

  header p {
    color: var(--accent);
    font-weight: 500;
  }

  h2 {
    font-size: 1.9em;
    letter-spacing: -0.025em;
    line-height: 1.18;
    overflow-wrap: anywhere;
  }

  .cover {
    font-size: 3.4em;
  }

  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    justify-content: center;
    gap: 1.4em;
    min-height: 0;
  }

  nav {
    margin-top: auto;
  }

  nav .ellipsis {
    flex: 1;
  }
</style>
