import type { ViewDefinition } from '../../state/views';
import FaultsView from './FaultsView.svelte';

export const view: ViewDefinition = {
  title: 'Faults',
  question: 'Which pins have a test, and what stops the others?',
  order: 40,
  component: FaultsView,
  schematic: true,
  examinesProposal: true,
  model: 'transition',
};
