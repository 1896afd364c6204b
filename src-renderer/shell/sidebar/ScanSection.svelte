<script lang="ts">
  import { countsPaths, launchesOf, tooManyPaths } from '../../../src-core/exports/fault-words';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import { summariseTestMode } from '../../../src-core/exports/test-mode-words';
  import { MAX_PER_ENDPOINT } from '../../../src-core/scan/settings';
  import Segmented from '../../controls/Segmented.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { parseWhole } from '../../controls/parse-number';
  import { chooseModel } from '../../state/fault-model';
  import { enhancedAlready } from '../../state/flip-flop-names.svelte';
  import { useCheck, useInfo } from '../../state/jobs.svelte';
  import { layout } from '../../state/layout.svelte';
  import { project } from '../../state/project.svelte';
  import Choice from './Choice.svelte';
  import Field from './Field.svelte';
  import Opener from './Opener.svelte';
  import Section from './Section.svelte';

  const info = useInfo();
  const check = useCheck();
  const findings = $derived(check.current?.findings.filter(({ severity }) => severity !== 'info') ?? []);
  const { settings } = $derived(project);
  const chains = $derived(info.current?.chains ?? settings.chains);
  const order = $derived(info.current?.chainOrder);
  const isDoubtful = $derived(settings.chains !== null && info.failure?.kind === 'input' && !info.failure.at);
  const pathWarning = $derived(info.result && tooManyPaths(info.result.paths));
  const editChains = (): void => void (layout.dialog = 'chains');
</script>

<Section title="Scan set-up, as built">
  <Field label="Faults" term="model" wide>
    <Segmented
      label="Fault model"
      options={[
        { value: 'path', label: 'Path' },
        { value: 'transition', label: 'Transition' },
        { value: 'critical', label: 'Critical' },
      ]}
      value={settings.model}
      onchange={chooseModel}
    />
  </Field>
  {#if settings.model === 'critical'}<Field label="Per endpoint" term="critical">
      <TextField
        aria-label="Faults for each endpoint"
        text={String(settings.perEndpoint)}
        parse={(text: string) => parseWhole(text, 1, MAX_PER_ENDPOINT)}
        expected="A number of faults from 1 to {formatCount(MAX_PER_ENDPOINT)}"
        onchange={(perEndpoint: number) =>
          project.changeSettings({ perEndpoint }, 'Faults for Each Endpoint')}
      />
    </Field>{/if}
  {#if pathWarning && !countsPaths(settings)}
    <p class="muted small" role="note">{pathWarning}. Transition faults give a full answer.</p>
  {/if}
  <Choice
    label="Launch"
    term="launch"
    names={{
      los: 'Launch-on-shift',
      loc: 'Launch-on-capture',
      both: 'Shift or capture',
      functional: 'Functional',
      enhanced: 'Full enhanced scan',
    }}
    offered={launchesOf(settings)}
    value={settings.launch}
    onchange={(launch) => project.changeSettings({ launch }, 'Launch')}
  />
  {#if countsPaths(settings)}<Choice
      label="Criterion"
      term="criterion"
      names={{ 'hazard-free': 'Hazard-free', robust: 'Robust', 'non-robust': 'Non-robust' }}
      value={settings.criterion}
      onchange={(criterion) => project.changeSettings({ criterion }, 'Criterion')}
    />{/if}
  <Field label="Test mode" term="test-mode">
    <Opener label="Edit the test mode" onclick={() => layout.showView('test-mode')}>
      {#if findings.length > 0}<span class="badge warning">{counted(findings.length, 'finding')}</span>
      {:else}<span class="ellipsis">{summariseTestMode(project.design.testMode)}</span>{/if}
    </Opener>
  </Field>
  <Field label="Chains" term="chain">
    <Opener label="Edit the scan chains" onclick={editChains}>
      {chains ? counted(chains.length, 'chain') : '–'}
      {#if isDoubtful}<span class="badge bad">misfit</span>
      {:else if order === 'assumed'}<span class="badge warning">assumed</span>
      {:else if order === 'stitched'}<span class="badge good">stitched</span>{/if}
    </Opener>
  </Field>
  <Field label="Enhanced" term="enhanced">
    <Opener label="Edit the enhanced flip-flops" onclick={editChains}>
      {enhancedAlready().length === 0 ? 'None yet' : `${formatCount(enhancedAlready().length)} already`}
    </Opener>
  </Field>
  <Field label="Chain head" term="head">
    <Segmented
      label="Chain head"
      options={[
        { value: 'scan-in', label: 'Scan-in' },
        { value: 'ring', label: 'Ring' },
      ]}
      value={settings.head}
      onchange={(head) => project.changeSettings({ head }, 'Chain Head')}
    />
  </Field>
  <Field label="Inputs" term="inputs">
    <Segmented
      label="Inputs"
      options={[
        { value: 'free', label: 'Free' },
        { value: 'hold', label: 'Held' },
      ]}
      value={settings.inputs}
      onchange={(inputs) => project.changeSettings({ inputs }, 'Inputs')}
    />
  </Field>
  <Field label="Outputs" term="outputs">
    <Segmented
      label="Outputs"
      options={[
        { value: 'observe', label: 'Strobed' },
        { value: 'mask', label: 'Masked' },
      ]}
      value={settings.outputs}
      onchange={(outputs) => project.changeSettings({ outputs }, 'Outputs')}
    />
  </Field>
</Section>
