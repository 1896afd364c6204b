/** Opening, saving and closing projects. Nothing unsaved is dropped without asking. */
import type { FileKind, OpenedFiles, OpenedProject } from '../../src-core/bridge/desktop';
import { stemOf } from '../../src-core/formats/text';
import { newCircuit, PROJECT_EXTENSION, type ProjectCircuit } from '../../src-core/project/project-file';
import { schematic } from '../schematic/state.svelte';
import { ask, FailureError, fileName } from '../state/desktop';
import { layout } from '../state/layout.svelte';
import { attempt, notices } from '../state/notices.svelte';
import { project } from '../state/project.svelte';
import { runs } from '../state/runs.svelte';

export const NETLIST_KIND: FileKind = {
  name: 'Netlists',
  extensions: ['bench', 'v', 'sv', 'vg', 'gv', 'blif', 'eblif', 'aag', 'aig', 'kiss2', 'kiss', 'gz'],
};
export const LIBRARY_KIND: FileKind = { name: 'Cell libraries', extensions: ['lib', 'genlib', 'v', 'gz'] };
const OPENABLE: FileKind = {
  name: 'Projects, netlists and their files',
  extensions: [PROJECT_EXTENSION, ...NETLIST_KIND.extensions, 'lib', 'sdf', 'sdc', 'def'],
};

export async function save(askWhere = false): Promise<boolean> {
  const { circuits, file } = project;
  const path = await attempt('The project was not saved', () =>
    ask('saveProject', { project: file, askWhere }),
  );
  if (!path) return false;
  project.markSaved(circuits, path);
  await runs.writeKept(true);
  notices.say(`Saved ${fileName(path)}`);
  return true;
}

/** False when the user would rather stay. */
async function leaveProject(): Promise<boolean> {
  if (project.isModified) {
    const answer = await ask('askToSave', project.title);
    if (answer === 'cancel' || (answer === 'save' && !(await save()))) return false;
  }
  await runs.writeKept();
  await ask('noteUnsaved', null);
  return true;
}

async function adopt(
  circuits: readonly ProjectCircuit[],
  {
    path = null,
    recent = [],
    isModified = false,
  }: { path?: string | null; recent?: string[]; isModified?: boolean },
): Promise<void> {
  runs.reset(await ask('adoptProject', { path, recent }));
  project.load(circuits, path, isModified);
  schematic.clearSelection();
  notices.toasts = [];
  layout.source = layout.tool = layout.dialog = null;
}

function circuitOf({ netlists, libraries, sideFiles }: OpenedFiles): ProjectCircuit {
  if (netlists.length > 0)
    return newCircuit(stemOf(netlists[0]) || fileName(netlists[0]), { netlists, libraries, ...sideFiles });
  const what = libraries.length > 0 ? 'is a cell library' : 'describes a netlist, but is none';
  const message = `${fileName([...libraries, ...Object.values(sideFiles)][0])} ${what}. Open it together with a netlist, or add it to a circuit.`;
  throw new FailureError({ kind: 'input', message });
}

async function replaceWith(opened: OpenedProject | OpenedFiles, recent: string[]): Promise<void> {
  const isProject = opened.kind === 'project';
  const circuits = isProject ? opened.project.circuits : [circuitOf(opened)];
  const wasModified = project.isModified;
  if (!(await leaveProject())) return;
  // The file that is being opened may just have been saved.
  if (wasModified && isProject && opened.path !== null && opened.path === project.path && !project.isModified)
    return;
  await adopt(circuits, { path: isProject ? opened.path : null, recent });
  if (!isProject) project.leaveModelOpen();
}

function cannotOpen(files: readonly string[]): string {
  return `Cannot open ${fileName(files[0])}`;
}

export async function openFiles(files: readonly string[]): Promise<void> {
  if (files.length === 0) return;
  await attempt(cannotOpen(files), async () =>
    replaceWith(await ask('inspectFiles', [...files]), [...files]),
  );
}

function addToProject(opened: OpenedFiles): void {
  layout.source = null;
  const libraries = [...new Set([...project.design.libraries, ...opened.libraries])];
  if (opened.netlists.length > 0) {
    project.addCircuit(circuitOf(opened));
    project.leaveModelOpen();
  } else
    project.changeDesign(
      { libraries, ...opened.sideFiles },
      opened.libraries.length > 0 ? 'Add Library' : 'Add File',
    );
}

/** A netlist joins the project as a circuit, a library, SDF or SDC alone joins the current circuit, and a project replaces it. */
export async function addFiles(files: readonly string[]): Promise<void> {
  if (files.length === 0) return;
  await attempt(cannotOpen(files), async () => {
    const opened = await ask('inspectFiles', [...files]);
    if (opened.kind === 'project' || !project.isOpen) await replaceWith(opened, [...files]);
    else addToProject(opened);
  });
}

export async function chooseAndOpen(): Promise<void> {
  await openFiles(await ask('chooseFiles', { title: 'Open', kinds: [OPENABLE], multiple: true }));
}

export async function chooseAndAdd(): Promise<void> {
  const kinds = [{ name: 'Netlists and libraries', extensions: OPENABLE.extensions.slice(1) }];
  await addFiles(await ask('chooseFiles', { title: 'Add a Circuit', kinds, multiple: true }));
}

export async function openExample(id: string): Promise<void> {
  await attempt('Cannot open the example', async () => replaceWith(await ask('inspectExample', id), []));
}

export async function recoverDraft(id: string): Promise<void> {
  if (!(await leaveProject())) return;
  const draft = await ask('recover', { id, discard: false });
  if (draft) await adopt(draft.project.circuits, { path: draft.path, isModified: true });
}

export async function closeProject(): Promise<void> {
  if (await leaveProject()) await adopt([], {});
}

export async function closeWindow(): Promise<void> {
  if (await leaveProject()) await ask('closeWindow', undefined);
}
