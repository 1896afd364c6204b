<script lang="ts">
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import { canonical } from '../../state/canonical';
  import { project } from '../../state/project.svelte';
  import ListLine from './ListLine.svelte';
  import Section from './Section.svelte';

  let typed = $state('');
  const name = $derived(typed.trim());
  const current = $derived(canonical([project.settings, project.selection, project.proposal]));

  function save(event: SubmitEvent): void {
    event.preventDefault();
    project.saveScenario(name);
    typed = '';
  }
</script>

<Section title="Scenarios">
  {#each project.scenarios as scenario (scenario.name)}
    <ListLine
      icon={Bookmark}
      name={scenario.name}
      hint="Return to this set-up, selection and proposal"
      isCurrent={canonical([scenario.settings, scenario.selection, scenario.proposal]) === current}
      onclick={() => project.applyScenario(scenario)}
      onremove={() => project.removeScenario(scenario.name)}
    />
  {/each}
  <form onsubmit={save}>
    <input
      aria-label="Scenario name"
      placeholder="Name this set-up"
      data-committed={typed === ''}
      bind:value={typed}
    />
    <button disabled={name === ''}>
      {project.scenarios.some((scenario) => scenario.name === name) ? 'Replace' : 'Keep'}
    </button>
  </form>
</Section>

<style>
  form {
    display: flex;
    gap: 6px;
  }

  input {
    flex: 1;
  }
</style>
