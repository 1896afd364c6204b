import type { FaultListOptions } from '../../../src-core/analysis/pins/list-faults';
import type { PinFault } from '../../../src-core/analysis/pins/result';
import { fingerprint } from '../../state/fingerprint.svelte';
import { project } from '../../state/project.svelte';

type Filter = Omit<FaultListOptions, 'limit'>;

interface Position {
  readonly filter: Filter;
  /** It stays chosen when a cure takes it out of the filtered list. */
  readonly chosen: PinFault | null;
  /** The filter has changed, so `chosen` stays only until the next list comes. */
  readonly awaitsList: boolean;
}

const START: Position = { filter: { class: null, module: null, text: '' }, chosen: null, awaitsList: true };

/** Where the user is in the list. It outlives the view, but not a change of the circuit or its files. */
class FaultBrowsing {
  private readonly owner = $derived(
    JSON.stringify([project.generation, project.name, project.design, fingerprint.value]),
  );
  private last = $state.raw({ owner: '', position: START });
  private readonly position = $derived(this.last.owner === this.owner ? this.last.position : START);

  readonly filter = $derived(this.position.filter);
  readonly chosen = $derived(this.position.chosen);
  readonly awaitsList = $derived(this.position.awaitsList);

  narrow(changes: Partial<Filter>): void {
    this.last = {
      owner: this.owner,
      position: { filter: { ...this.filter, ...changes }, chosen: this.chosen, awaitsList: true },
    };
  }

  choose(chosen: PinFault | null): void {
    this.last = { owner: this.owner, position: { filter: this.filter, chosen, awaitsList: false } };
  }
}

export const faultBrowsing = new FaultBrowsing();
