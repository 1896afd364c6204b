/** Files and the clipboard, for views. Each of these tells the user itself how it went. */
import type { FileKind } from '../../src-core/bridge/desktop';
import { designPaths } from '../../src-core/project/design-source';
import { ask, fileName } from './desktop';
import { attempt, notices } from './notices.svelte';
import { project } from './project.svelte';

type Contents = string | Uint8Array;

export interface Export {
  /** The name that the dialog offers, with its extension. */
  readonly name: string;
  /** What the dialog calls such a file: "CSV table". */
  readonly kind: string;
  /** A function may run a job; if it throws, the user is told. */
  readonly contents: Contents | (() => Contents | Promise<Contents>);
  /** `contents` is a self-contained HTML page, and the file its print. */
  readonly asPdf?: boolean;
}

/** Asks where, and writes the file atomically, never over one of the project's own. Gives its path, or null. */
export async function saveExport({ name, kind, contents, asPdf = false }: Export): Promise<string | null> {
  const path = await attempt(`${name} was not exported`, async () => {
    const made = typeof contents === 'function' ? await contents() : contents;
    return ask('saveExport', {
      name,
      kind: { name: kind, extensions: [name.replace(/^.*\./, '')] },
      contents: typeof made === 'string' ? made : new Uint8Array(made),
      asPdf,
      inputs: project.circuits.flatMap(({ design }) => designPaths(design)),
    });
  });
  return announced(path);
}

export interface FolderFile {
  readonly name: string;
  readonly contents: string;
}

/** Asks where, and writes the files into a new folder there. Gives its path, or null. */
export async function saveFolder(name: string, make: () => Promise<FolderFile[]>): Promise<string | null> {
  const save = async (): Promise<string | null> => ask('saveFolder', { name, files: await make() });
  return announced(await attempt(`${name} was not exported`, save));
}

function announced(path: string | null | undefined): string | null {
  if (!path) return null;
  const reveal = (): void => void ask('revealExport', undefined);
  notices.say(`Saved ${fileName(path)}`, { label: 'Show in folder', run: reveal });
  return path;
}

/** Gives the path, or null. "All files" is always offered too. */
export async function chooseFile(title: string, kinds: FileKind[]): Promise<string | null> {
  return (await ask('chooseFiles', { title, kinds, multiple: false })).at(0) ?? null;
}

/** `what` completes "Copied …". */
export async function copyText(text: string, what: string): Promise<void> {
  await ask('copyText', text);
  notices.say(`Copied ${what}`);
}
