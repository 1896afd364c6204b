<script lang="ts">
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import { orNone } from '../../controls/parse-number';
  import TextField from '../../controls/TextField.svelte';
  import { layout } from '../../state/layout.svelte';
  import { project } from '../../state/project.svelte';
  import Choice from './Choice.svelte';
  import Field from './Field.svelte';
  import Opener from './Opener.svelte';
  import Section from './Section.svelte';

  const { flipFlops, inputs }: { flipFlops: number; inputs: readonly string[] } = $props();
  const { probabilities, stateProbabilities, reset, resetPorts } = $derived(project.settings);
  const isSet = $derived(
    probabilities.length > 0 || stateProbabilities !== 'uniform' || reset !== null || resetPorts.length > 0,
  );
  const resetPort = $derived(resetPorts.at(0));
  const ports = $derived([...new Set([...resetPorts.map(({ port }) => port), ...inputs])]);

  /** A name like rst_n or resetb is most likely active low, which the next field shows and changes. */
  function choosePort(port: string): void {
    const value = /(?:_[nbl]i?|(?:rst|reset)[nb])$/i.test(port) ? 0 : 1;
    project.changeSettings(
      port === '' ? { resetPorts: [] } : { resetPorts: [{ port, value }], reset: null },
      'Reset Port',
    );
  }

  function parseBits(text: string): string | undefined {
    const bits = text.replace(/[\s_]/g, '');
    return /^[01]+$/.test(bits) && bits.length === flipFlops ? bits : undefined;
  }
</script>

<Section title="Probabilities and reset" open={false} note={isSet ? 'set' : undefined}>
  <Field label="Signals" term="probability">
    <Opener label="Edit the probabilities" onclick={() => (layout.dialog = 'probabilities')}>
      {probabilities.length === 0 ? 'None given' : `${formatCount(probabilities.length)} given`}
    </Opener>
  </Field>
  <Choice
    label="State"
    term="state-probabilities"
    names={{ uniform: '0.5 each', simulated: 'Simulated' }}
    value={stateProbabilities}
    onchange={(value) => project.changeSettings({ stateProbabilities: value }, 'State Probabilities')}
  />
  <Field label="Reset" term="reset">
    <TextField
      aria-label="Reset state"
      placeholder={resetPort ? 'From the reset port' : "The netlist's, else 0"}
      text={reset ?? ''}
      parse={orNone<string>(parseBits)}
      expected="{counted(flipFlops, 'bit')}, each 0 or 1"
      onchange={(bits) => project.changeSettings({ reset: bits }, 'Reset State')}
    />
  </Field>
  <Field label="Reset port" term="reset-port">
    <select aria-label="Reset port" bind:value={() => resetPort?.port ?? '', choosePort}>
      <option value="">None</option>
      {#each ports as port (port)}<option value={port}>{port}</option>{/each}
    </select>
  </Field>
  {#if resetPort}
    <Choice
      label="Active"
      names={{ high: 'High', low: 'Low' }}
      value={resetPort.value === 1 ? 'high' : 'low'}
      onchange={(level) =>
        project.changeSettings(
          { resetPorts: [{ ...resetPorts[0], value: level === 'high' ? 1 : 0 }, ...resetPorts.slice(1)] },
          'Reset Port',
        )}
    />
  {/if}
</Section>
