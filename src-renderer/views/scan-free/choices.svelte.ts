import { DEFAULT_MAX_LENGTH } from '../../../src-core/analysis/sequences/result';
import type { Settings } from '../../../src-core/scan/settings';
import { DEFAULTS } from '../../state/jobs.svelte';
import { project } from '../../state/project.svelte';
import type { OutcomeId } from './outcomes';

/** Where the user is. It outlives the view, so that a look at another view loses nothing. */
class Choices {
  maxLength = $state(DEFAULT_MAX_LENGTH);
  /** Multiplies the time limit, or the counted work without one. */
  effort = $state(1);
  page = $state<'paths' | 'encodings'>('paths');
  /** The table shows only this outcome. */
  outcome = $state<OutcomeId | null>(null);
  /** A row's key. While it names no row, the first row is shown. */
  row = $state<string | null>(null);
  picture = $state<'waveform' | 'states' | 'pairs'>('waveform');
}

export const choices = new Choices();

/**
 * Without the scan set-up, so that changing it does not run the scan-free jobs again. Under the critical-path model
 * it keeps what the list depends on, so that the paths are those of the other views.
 */
export function scanFreeSettings(): Settings {
  const { reset, resetPorts, longest, seed, timeLimit, memoryLimit } = project.settings;
  const { model, perEndpoint, criterion, inputs, outputs } = project.settings;
  const paths = model === 'critical' ? { model, perEndpoint, criterion, inputs, outputs } : { longest };
  return { ...DEFAULTS, ...paths, reset, resetPorts, seed, timeLimit, memoryLimit };
}
