import { layout } from '../state/layout.svelte';
import { project } from '../state/project.svelte';
import { views } from '../state/views';

export function offeredViews(): typeof views {
  return views.filter(({ model = project.settings.model }) => model === project.settings.model);
}

export function currentView(): (typeof views)[number] {
  const wanted = views.find(({ id }) => id === layout.view);
  return offeredViews().find(({ order }) => order === wanted?.order) ?? views[0];
}
