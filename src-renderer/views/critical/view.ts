import type { ViewDefinition } from '../../state/views';
import CriticalView from './CriticalView.svelte';

export const view: ViewDefinition = {
  title: 'Slack',
  question: 'Which of the paths that set the clock are tested?',
  order: 40,
  component: CriticalView,
  schematic: true,
  model: 'critical',
};
