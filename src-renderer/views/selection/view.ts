import type { ViewDefinition } from '../../state/views';
import SelectionView from './SelectionView.svelte';

export const view: ViewDefinition = {
  title: 'Selection',
  question: 'What do a few enhanced flip-flops buy, and which ones?',
  order: 30,
  countsFaults: true,
  component: SelectionView,
  schematic: true,
};
