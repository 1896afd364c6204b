import type { ViewDefinition } from '../../state/views';
import TestModeView from './TestModeView.svelte';

export const view: ViewDefinition = {
  title: 'Test mode',
  question: 'How is the chip put into test mode?',
  order: 80,
  component: TestModeView,
  schematic: true,
};
