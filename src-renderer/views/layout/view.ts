import type { ViewDefinition } from '../../state/views';
import LayoutView from './LayoutView.svelte';

export const view: ViewDefinition = {
  title: 'Layout',
  question: 'Where are faults lost, and what does a new order cost in wire?',
  order: 35,
  countsFaults: true,
  component: LayoutView,
  schematic: false,
};
