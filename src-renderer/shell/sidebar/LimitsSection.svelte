<script lang="ts">
  import { countsAllPaths } from '../../../src-core/exports/fault-words';
  import { formatCount } from '../../../src-core/exports/figures';
  import { MAX_LONGEST } from '../../../src-core/scan/settings';
  import { orNone, parseNumber, parseWhole } from '../../controls/parse-number';
  import TextField from '../../controls/TextField.svelte';
  import { chooseFile } from '../../state/files';
  import { project } from '../../state/project.svelte';
  import { SIDE_FILE_KINDS } from '../design-files';
  import Field from './Field.svelte';
  import FileLine from './FileLine.svelte';
  import Opener from './Opener.svelte';
  import Section from './Section.svelte';

  const LARGEST_SEED = 0xffffffff;

  const { longest, timeLimit, memoryLimit, seed } = $derived(project.settings);
  const { pathsFile } = $derived(project.design);
  /** The Scan-free view obeys a choice of paths under either model, so one that is made stays in sight. */
  const hasPaths = $derived(countsAllPaths(project.settings) || longest !== null || pathsFile !== null);
  const isSet = $derived([longest, timeLimit, memoryLimit, pathsFile].some((value) => value !== null));

  async function choosePaths(): Promise<void> {
    const { kind } = SIDE_FILE_KINDS.pathsFile;
    const file = await chooseFile('Restrict the Analyses to Listed Paths', [kind]);
    if (file !== null) project.changeDesign({ pathsFile: file }, 'Path List');
  }
</script>

<Section title={hasPaths ? 'Paths and limits' : 'Limits'} open={false} note={isSet ? 'set' : undefined}>
  {#if hasPaths}<Field label="Longest" term="longest">
      <TextField
        aria-label="Longest paths"
        placeholder="All paths"
        text={longest === null ? '' : formatCount(longest)}
        parse={orNone<number>((text) => parseWhole(text, 1, MAX_LONGEST))}
        expected="A number of paths from 1 to {formatCount(MAX_LONGEST)}"
        onchange={(value) => project.changeSettings({ longest: value }, 'Longest Paths')}
      />
    </Field>
    <Field label="Path list" term="path-list">
      {#if pathsFile === null}
        <Opener label="Choose a path list" onclick={choosePaths}>None</Opener>
      {:else}
        <FileLine path={pathsFile} onremove={() => project.changeDesign({ pathsFile: null }, 'Path List')} />
      {/if}
    </Field>
  {/if}
  <Field label="Time, s" term="limit">
    <TextField
      aria-label="Time limit in seconds"
      placeholder="No limit"
      text={String(timeLimit ?? '')}
      parse={orNone<number>((text) => parseWhole(text, 1, 1e9) ?? parseNumber(text, 0.001, 1e9))}
      expected="A number of seconds above 0"
      onchange={(value) => project.changeSettings({ timeLimit: value }, 'Time Limit')}
    />
  </Field>
  <Field label="Memory, MB" term="limit">
    <TextField
      aria-label="Memory limit in megabytes"
      placeholder="No limit"
      text={String(memoryLimit ?? '')}
      parse={orNone<number>((text) => parseWhole(text, 1, 1e9))}
      expected="A whole number of megabytes above 0"
      onchange={(value) => project.changeSettings({ memoryLimit: value }, 'Memory Limit')}
    />
  </Field>
  <Field label="Seed" term="seed">
    <TextField
      aria-label="Seed"
      text={String(seed)}
      parse={(text) => parseWhole(text, 0, LARGEST_SEED)}
      expected="A whole number from 0 to {formatCount(LARGEST_SEED)}"
      onchange={(value) => project.changeSettings({ seed: value }, 'Seed')}
    />
  </Field>
</Section>
