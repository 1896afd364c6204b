/** Changes to the current circuit's files, by dialog. */
import { SIDE_FILES } from '../../src-core/project/design-source';
import { ask } from '../state/desktop';
import { chooseFile } from '../state/files';
import { project } from '../state/project.svelte';
import { LIBRARY_KIND, NETLIST_KIND } from './documents';

const LISTS = {
  netlists: { noun: 'Netlist File', kind: NETLIST_KIND },
  libraries: { noun: 'Library', kind: LIBRARY_KIND },
};

export const SIDE_FILE_KINDS = {
  pathsFile: {
    noun: 'Path List',
    kind: { name: 'Timing reports and path lists', extensions: ['rpt', 'txt', 'paths', 'log', 'json'] },
  },
  placementFile: { noun: 'Placement', kind: { name: 'Placed DEF', extensions: ['def', 'gz'] } },
  sdfFile: { noun: 'SDF File', kind: { name: 'Standard Delay Format', extensions: ['sdf', 'gz'] } },
  sdcFile: { noun: 'SDC File', kind: { name: 'Design constraints', extensions: ['sdc', 'tcl', 'gz'] } },
};

export type FileList = keyof typeof LISTS;

export async function addDesignFiles(list: FileList): Promise<void> {
  const { noun, kind } = LISTS[list];
  const files = await ask('chooseFiles', { title: `Add a ${noun}`, kinds: [kind], multiple: true });
  project.changeDesign({ [list]: [...new Set([...project.design[list], ...files])] }, `Add ${noun}`);
}

export async function choosePlacement(): Promise<void> {
  const kinds = [{ name: 'Placements', extensions: ['def', 'gz'] }];
  const placement = await chooseFile('Choose a Placement', kinds);
  if (placement !== null) project.changeDesign({ placementFile: placement }, 'Placement');
}

export function removeDesignFile(list: FileList, path: string): void {
  const rest = project.design[list].filter((other) => other !== path);
  project.changeDesign({ [list]: rest }, `Remove ${LISTS[list].noun}`);
}

/** For a file that was moved, or to try the same set-up on a new netlist. */
export async function replaceDesignFile(path: string): Promise<void> {
  if (path === project.design.placementFile) return choosePlacement();
  const list = project.design.libraries.includes(path) ? 'libraries' : 'netlists';
  const sideFile = SIDE_FILES.find((field) => project.design[field] === path);
  const { noun, kind } = sideFile ? SIDE_FILE_KINDS[sideFile] : LISTS[list];
  const files = await ask('chooseFiles', { title: `Replace the ${noun}`, kinds: [kind], multiple: false });
  const chosen = files.at(0);
  if (chosen === undefined) return;
  const changes = sideFile
    ? { [sideFile]: chosen }
    : { [list]: [...new Set(project.design[list].map((other) => (other === path ? chosen : other)))] };
  project.changeDesign(changes, 'Replace File');
}
