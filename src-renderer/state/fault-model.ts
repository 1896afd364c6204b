import { countsAllPaths, launchesOf } from '../../src-core/exports/fault-words';
import { rulesOf } from '../../src-core/scan/launches';
import type { FaultModelName } from '../../src-core/scan/settings';
import { project } from './project.svelte';

/** A launch that the model does not offer gives way to the nearest that it does. */
export function chooseModel(model: FaultModelName): void {
  const { settings } = project;
  const isOffered = launchesOf({ model }).includes(settings.launch);
  project.changeSettings(
    { model, ...(!isOffered && { launch: rulesOf(settings).fromAnyState }) },
    'Fault Model',
  );
}

export function countsEveryPath(): boolean {
  const { settings, design } = project;
  return countsAllPaths(settings) && settings.longest === null && design.pathsFile === null;
}
