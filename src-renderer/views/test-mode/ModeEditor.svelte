<!-- @component The user's own test mode. Each change takes effect at once, and can be undone. -->
<script lang="ts">
  import { namedScanEnables, type PortValue, type TestMode } from '../../../src-core/circuit/test-mode';
  import { unknownsOf } from '../../../src-core/scan/settings';
  import Segmented from '../../controls/Segmented.svelte';
  import Term from '../../controls/Term.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { project } from '../../state/project.svelte';
  import NameList from './NameList.svelte';

  interface Props {
    ports: readonly string[];
    flipFlops: readonly string[];
    isOrderAssumed: boolean;
  }

  const NO_PORT = 'The top module has no input of that name.';

  const { ports, flipFlops, isOrderAssumed }: Props = $props();
  const mode = $derived(project.design.testMode);
  const { nonScan } = $derived(project.settings);

  const without = (values: readonly PortValue[], name: string): PortValue[] =>
    values.filter(({ port }) => port !== name);

  function replace(parts: Partial<TestMode>, label: string): void {
    project.changeDesign({ testMode: { ...mode, ...parts } }, label);
  }

  function setNonScan(names: readonly string[]): void {
    project.changeSettings({ unknowns: 'x', nonScan: [...new Set(names)] }, 'Non-scan Flip-flops');
  }
</script>

<section class="card" aria-label="Test mode settings">
  <h2 class="eyebrow">Your settings</h2>
  <div class="fields">
    <span class="muted label"><Term id="hold">Held ports</Term></span>
    <NameList
      label="Port to hold"
      entries={mode.hold.map(({ port, value }) => ({ name: port, text: `${port}=${value}` }))}
      known={ports}
      stranger={NO_PORT}
      adders={([1, 0] as const).map((value) => ({
        title: `Hold at ${value}`,
        add: (port: string) => project.changeTestMode([{ hold: [{ port, value }] }], 'Hold Port'),
      }))}
      onremove={(name) => replace({ hold: without(mode.hold, name) }, 'Release Port')}
    />

    <span class="muted label"><Term id="scan-enable">Scan-enables</Term></span>
    <div class="enables">
      {#if mode.scanEnables !== 'none'}
        <NameList
          label="Port that shifts"
          entries={mode.scanEnables.map(({ port, value }) => ({
            name: port,
            text: value ? port : `${port} (active low)`,
          }))}
          known={ports}
          stranger={NO_PORT}
          adders={([1, 0] as const).map((value) => ({
            title: value ? 'Active high' : 'Active low',
            add: (port: string) =>
              project.changeTestMode([{ scanEnables: [{ port, value }] }], 'Scan-enable'),
          }))}
          onremove={(name) => replace({ scanEnables: without(namedScanEnables(mode), name) }, 'Scan-enable')}
        />
      {/if}
      <label class="row">
        <input
          type="checkbox"
          bind:checked={
            () => mode.scanEnables === 'none',
            (isNone) => replace({ scanEnables: isNone ? 'none' : [] }, 'Scan-enable')
          }
        />
        No scan: take scan cells as multiplexers
      </label>
    </div>

    <span class="muted label"><Term id="unknown">Unknowns</Term></span>
    <div class="enables">
      <div class="choice">
        <Segmented
          label="Unknown values"
          options={[
            { value: 'free', label: 'Controllable' },
            { value: 'x', label: 'Unknown (X)' },
          ]}
          value={unknownsOf(project.settings)}
          onchange={(unknowns) =>
            project.changeSettings({ unknowns, nonScan: unknowns === 'x' ? nonScan : [] }, 'Unknown Values')}
        />
      </div>
      <p class="muted small">How black boxes and flip-flops outside the chains are taken.</p>
    </div>

    {#if isOrderAssumed || nonScan.length > 0}
      <span class="muted label">Non-scan</span>
      <NameList
        label="Flip-flop"
        entries={nonScan.map((name) => ({ name, text: flipFlopNames().labelled(name) }))}
        known={flipFlops}
        stranger="The circuit has no flip-flop of that name."
        adders={[{ title: 'Take out of the chain', add: (name) => setNonScan([...nonScan, name]) }]}
        onremove={(name) => setNonScan(nonScan.filter((other) => other !== name))}
      />
    {/if}
  </div>
</section>

<style>
  section {
    flex: none;
  }

  .fields {
    display: grid;
    grid-template-columns: 110px minmax(0, 1fr);
    gap: 14px 8px;
    margin-top: 8px;
  }

  .label {
    padding-top: 5px;
  }

  .enables {
    display: grid;
    gap: 6px;
  }

  .choice {
    justify-self: start;
  }
</style>
