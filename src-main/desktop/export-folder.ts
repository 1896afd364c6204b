/** Several files that belong together go into a folder of their own, so that none replaces another's. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, saveFile } from '../service/files';

export function fitFileName(name: string): string {
  return name.replace(/[\\/:*?"<>|]/g, '_').replace(/^\.+$/, '_');
}

/** Gives the new folder, which gets a number if its name is taken. */
export function writeFolder(
  parent: string,
  name: string,
  files: readonly { readonly name: string; readonly contents: string }[],
): string {
  for (let number = 1; ; number++) {
    const folder = join(parent, fitFileName(number === 1 ? name : `${name}-${number}`));
    try {
      mkdirSync(folder);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') continue;
      throw fileError('write', folder, error);
    }
    for (const file of files) saveFile(join(folder, fitFileName(file.name)), file.contents);
    return folder;
  }
}
