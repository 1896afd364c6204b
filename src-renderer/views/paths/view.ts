import type { ViewDefinition } from '../../state/views';
import PathsView from './PathsView.svelte';

export const view: ViewDefinition = {
  title: 'Paths',
  question: 'Which paths have a test, and what stops the others?',
  order: 40,
  component: PathsView,
  schematic: true,
  examinesProposal: true,
  model: 'path',
};
