<script lang="ts">
  import type { SequenceCounts } from '../../../src-core/analysis/sequences/result';
  import { curveChart } from '../../../src-core/exports/charts/curve-chart';
  import type { Size } from '../../../src-core/exports/charts/drawing';
  import { listSentence } from '../../../src-core/exports/critical-words';
  import { countsPaths, MODEL_WORDS } from '../../../src-core/exports/fault-words';
  import {
    bounded,
    counted,
    formatChange,
    formatCount,
    formatShare,
    unbroken,
  } from '../../../src-core/exports/figures';
  import {
    conditionsOf,
    costSentence,
    curveOf,
    gainSentence,
    otherTester,
    outcomeOf,
    proofSentence,
    reorderSentence,
  } from '../../../src-core/exports/report/findings';
  import type { SelectionReport } from '../../../src-core/exports/report/model';
  import Chart from '../../controls/Chart.svelte';
  import { GLOSSARY, LAUNCH_TERMS } from '../../controls/glossary';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import Bars, { type Bar } from './Bars.svelte';
  import { gainingModules, type Slide } from './slides';

  const MAX_BARS = 7;

  const {
    kind,
    report,
    scanFree,
  }: { kind: Slide['kind']; report: SelectionReport; scanFree?: SequenceCounts } = $props();
  const { circuit, settings, faults, gains, reorder } = $derived(report);
  const outcome = $derived(outcomeOf(report));

  function bar(label: string, part: string, isMain: boolean, partial = outcome.partial): Bar {
    return { label, part, isMain, figure: bounded(formatShare(part, faults), partial) };
  }

  const today = (isMain: boolean): Bar => bar('Today', report.testableBefore, isMain);
  const after = (isMain: boolean): Bar[] =>
    report.selected.length > 0
      ? [bar(`With ${formatCount(report.selected.length)} enhanced`, report.testable, isMain)]
      : [];
  const ceiling = $derived(bar('With every flip-flop enhanced', report.testableCeiling, false));
  const paths = (label: string, part: number, isMain: boolean): Bar => ({
    label,
    part,
    isMain,
    figure: formatCount(part),
  });
</script>

{#if kind === 'circuit'}
  <dl class="sizes">
    {#each Object.entries( { 'Flip-flops': circuit.flipFlops, Gates: circuit.gates, ...(countsPaths(settings) ? { Paths: circuit.paths } : { Pins: Number(faults) / 2 }) } ) as [name, count] (name)}
      <div>
        <dt class="muted">{name}</dt>
        <dd class="number">{formatCount(count)}</dd>
      </div>
    {/each}
  </dl>
  <p class="muted">
    {#if report.critical}{listSentence(report.critical)}{:else}A {MODEL_WORDS[settings.model].site} can be too slow
      for a rising signal or for a falling one, so each has two faults to test.{/if}
  </p>
{:else if kind === 'missed'}
  <Bars whole={faults} bars={[today(true), ceiling]} />
  <p class="muted">
    A test needs two vectors. {GLOSSARY[LAUNCH_TERMS[settings.launch]].meaning}
    An enhanced flip-flop has one more stage, which frees its second value.
  </p>
{:else if kind === 'outcome'}
  <Bars whole={faults} bars={[today(false), ...after(true), ceiling]} />
  <p class="muted">{unbroken(gainSentence(outcome))} {proofSentence(outcome, report.options)}</p>
{:else if kind === 'modules'}
  {@const bars = gainingModules(report).map(({ name, testable, testableBefore }) => ({
    label: name,
    part: BigInt(testable) - BigInt(testableBefore),
    figure: formatChange(testable, testableBefore),
    isMain: true,
  }))}
  <Bars names whole={bars[0].part} bars={bars.slice(0, MAX_BARS)} />
  <p class="muted">Each bar is the faults in that module that the selection makes testable.</p>
{:else if kind === 'curve'}
  <Chart draw={(size: Size) => curveChart(curveOf(report), size)} />
{:else if kind === 'gains'}
  {@const mark = outcome.partial ? '≈ ' : ''}
  <Bars
    names
    whole={gains[0].gain}
    bars={gains.slice(0, MAX_BARS).map(({ name, gain }) => ({
      label: flipFlopNames().labelled(name),
      part: gain,
      figure: mark + formatCount(gain),
      isMain: true,
    }))}
  />
  <p class="muted">
    Each bar is the faults that are lost if that flip-flop alone stays plain.
    {#if gains.length > MAX_BARS}The report lists the other {formatCount(gains.length - MAX_BARS)}.{/if}
  </p>
{:else if kind === 'conditions'}
  <ul>
    {#if report.selected.length > 0}<li>
        {unbroken(costSentence(outcome, circuit.chains, settings))}
      </li>{/if}
    {#each [...conditionsOf(settings, circuit.chainOrder === 'assumed', circuit.pathsAnalysed), ...otherTester(report).map(([, text]) => text)] as text (text)}
      <li>{unbroken(text)}</li>
    {/each}
    {#if report.warnings.length > 0}<li>
        The report lists {counted(report.warnings.length, 'warning')}.
      </li>{/if}
  </ul>
{:else if kind === 'reorder' && reorder}
  <Bars
    whole={faults}
    bars={[today(false), ...after(false), bar('Reordered', reorder.testable, true, reorder.partial)]}
  />
  <p class="muted">{unbroken(reorderSentence(reorder, outcome))}</p>
{:else if kind === 'scan-free' && scanFree}
  <Bars
    whole={scanFree.paths}
    bars={[
      paths('Have a neighbouring pair', scanFree.N, false),
      paths('Delivered from reset', scanFree.xob + scanFree.zob, false),
      paths('Also seen at a pin', scanFree.observedPaths, true),
    ]}
  />
  <p class="muted">
    Counted where both directions are tested through the inputs alone, by two vectors that differ only at the
    start of the path.
  </p>
{/if}

<style>
  .sizes {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5em 3.5em;
  }

  dd {
    color: var(--accent);
    font-size: 2.6em;
    font-weight: 600;
    letter-spacing: -0.02em;
    line-height: 1.15;
  }

  p {
    max-width: 75ch;
    font-size: 0.85em;
  }

  ul {
    display: grid;
    gap: 0.55em;
    margin: 0;
    padding-left: 1em;
  }

  li::marker {
    color: var(--accent);
  }
</style>
