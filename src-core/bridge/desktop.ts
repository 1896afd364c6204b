/** All that the window may ask of the main process, which checks every request against these schemas. */
import { z } from 'zod';
import type { JobFailure } from '../jobs/failure';
import { designSourceSchema } from '../project/design-source';
import { projectSchema, type Project } from '../project/project-file';

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

const path = z.string().min(1);
const fileKind = z.strictObject({ name: z.string(), extensions: z.array(z.string().regex(/^[\w*.]+$/)) });
const menuEntry = z.strictObject({ id: z.string(), title: z.string(), shortcut: z.string().optional() });

export const keptResultSchema = z.strictObject({
  /** The cache key: job, options, settings and the files' fingerprint. */
  key: z.string(),
  /** The key without the parts that can go stale. An older result in the same slot is shown while a job runs. */
  slot: z.string(),
  /** A `JobOutcome` as JSON, parsed only when it is needed. */
  outcome: z.string(),
});

export const desktopRequests = {
  start: z.undefined(),
  connectService: z.undefined(),
  listStartingPoints: z.undefined(),
  listDrafts: z.undefined(),
  chooseFiles: z.strictObject({ title: z.string(), kinds: z.array(fileKind), multiple: z.boolean() }),
  /** Changes nothing: the window opens the files with `adoptProject`, after dealing with unsaved work. */
  inspectFiles: z.array(path).min(1),
  inspectExample: z.string(),
  adoptProject: z.strictObject({ path: path.nullable(), recent: z.array(path) }),
  saveProject: z.strictObject({ project: projectSchema, askWhere: z.boolean() }),
  keepResults: z.array(keptResultSchema),
  /** Null: nothing is unsaved. */
  noteUnsaved: projectSchema.nullable(),
  recover: z.strictObject({ id: z.string(), discard: z.boolean() }),
  askToSave: z.string(),
  fingerprint: designSourceSchema,
  readText: path,
  saveExport: z.strictObject({
    name: z.string(),
    kind: fileKind,
    contents: z.union([z.string(), z.instanceof(Uint8Array)]),
    /** `contents` is an HTML page, to be printed. */
    asPdf: z.boolean(),
    /** Files that the export must not replace. */
    inputs: z.array(path),
  }),
  saveFolder: z.strictObject({
    name: z.string().min(1),
    files: z.array(z.strictObject({ name: z.string().min(1), contents: z.string() })),
  }),
  revealExport: z.undefined(),
  copyText: z.string(),
  editText: z.enum(['undo', 'redo']),
  setTheme: z.enum(THEMES),
  setFullScreen: z.boolean(),
  setMenu: z.strictObject({
    hasProject: z.boolean(),
    undo: z.string().nullable(),
    redo: z.string().nullable(),
    views: z.array(menuEntry),
    tools: z.array(menuEntry),
  }),
  closeWindow: z.undefined(),
};

export type DesktopMethod = keyof typeof desktopRequests;
export type DesktopRequest<Method extends DesktopMethod> = z.output<(typeof desktopRequests)[Method]>;
export type FileKind = z.output<typeof fileKind>;
export type KeptResult = z.output<typeof keptResultSchema>;
export type MenuState = DesktopRequest<'setMenu'>;

/** With absolute paths. `path` is null for an example or a recovered draft that was never saved. */
export interface OpenedProject {
  readonly kind: 'project';
  readonly path: string | null;
  readonly project: Project;
}

export interface OpenedFiles {
  readonly kind: 'files';
  readonly netlists: string[];
  readonly libraries: string[];
  readonly sideFiles: { sdfFile?: string; sdcFile?: string; placementFile?: string };
}

export interface StartingPoints {
  readonly examples: readonly { readonly id: string; readonly title: string; readonly description: string }[];
  /** Each is a project, or the files of one circuit. */
  readonly recent: readonly (readonly string[])[];
}

/** Unsaved work that a crash left behind. */
export interface Draft {
  readonly id: string;
  readonly title: string;
  readonly savedAt: number;
}

/** What the command line or the desktop asked to open before the page was there. */
export interface StartUp {
  files: string[];
  /** `--example=NAME` */
  example: string | null;
  /** `--view=NAME` */
  view: string | null;
}

interface Answers {
  start: StartUp & { readonly theme: Theme };
  listStartingPoints: StartingPoints;
  listDrafts: Draft[];
  chooseFiles: string[];
  inspectFiles: OpenedProject | OpenedFiles;
  inspectExample: OpenedProject;
  adoptProject: KeptResult[];
  /** The saved path; null if the user cancelled. */
  saveProject: string | null;
  saveExport: string | null;
  saveFolder: string | null;
  recover: OpenedProject | null;
  askToSave: 'save' | 'discard' | 'cancel';
  fingerprint: string;
  readText: string;
}

export type DesktopAnswer<Method extends DesktopMethod> = Method extends keyof Answers
  ? Answers[Method]
  : unknown;

export type DesktopReply<Method extends DesktopMethod> =
  { readonly value: DesktopAnswer<Method> } | { readonly failure: JobFailure };

export type Command =
  | 'open'
  | 'add-circuit'
  | 'save'
  | 'save-as'
  | 'close-project'
  | 'close-window'
  | 'undo'
  | 'redo'
  | 'find'
  | 'next-pane'
  | 'toggle-sidebar'
  | 'toggle-schematic'
  | 'show-source'
  | 'edit-chains'
  | 'edit-probabilities'
  | 'run-again'
  | 'cancel-jobs'
  | 'glossary';

export type DesktopEvent =
  | { readonly type: 'command'; readonly command: Command }
  | { readonly type: 'view' | 'tool'; readonly id: string }
  | { readonly type: 'open'; readonly files: readonly string[] }
  | { readonly type: 'theme'; readonly theme: Theme }
  | { readonly type: 'service-exit' };

/** What the preload puts on `window.flopwise`. `Dropped` is the DOM's `File`. */
export interface Bridge<Dropped> {
  ask<Method extends DesktopMethod>(
    method: Method,
    request: DesktopRequest<Method>,
  ): Promise<DesktopReply<Method>>;
  listen(listener: (event: DesktopEvent) => void): void;
  pathOf(file: Dropped): string;
}
