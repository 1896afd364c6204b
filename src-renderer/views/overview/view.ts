import type { ViewDefinition } from '../../state/views';
import OverviewView from './OverviewView.svelte';

export const view: ViewDefinition = {
  title: 'Overview',
  question: 'What does plain scan miss, and what is the cheapest cure?',
  order: 10,
  countsFaults: true,
  component: OverviewView,
  schematic: true,
};
