import type { ViewDefinition } from '../../state/views';
import PatternsView from './PatternsView.svelte';

export const view: ViewDefinition = {
  title: 'Patterns',
  question: 'Which patterns detect these faults, and what does the tester get?',
  order: 60,
  countsFaults: true,
  component: PatternsView,
  schematic: true,
  examinesProposal: true,
};
