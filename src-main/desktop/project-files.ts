/** Projects on disk. In memory every path is absolute; in the file, relative to it. */
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { OpenedFiles, OpenedProject } from '../../src-core/bridge/desktop';
import { InputError } from '../../src-core/circuit/errors';
import { detectFormat, isLibrary, type DetectedFile, type Format } from '../../src-core/formats/detect';
import type { SourceFile } from '../../src-core/formats/text';
import { designPaths } from '../../src-core/project/design-source';
import {
  formatProject,
  isProjectFile,
  mapProjectPaths,
  parseProject,
  type Project,
} from '../../src-core/project/project-file';
import { isAmongFiles, readSourceFile, saveFile } from '../service/files';

const SIDE_FILE_OF: Partial<Record<Format, keyof OpenedFiles['sideFiles']>> = {
  sdf: 'sdfFile',
  sdc: 'sdcFile',
  def: 'placementFile',
};

export function readProject(file: SourceFile): Project {
  return mapProjectPaths(parseProject(file), (path) => resolve(dirname(file.name), path));
}

/** A file of no known format is refused here, before it can take the open project's place. */
function recognise(file: SourceFile): DetectedFile {
  try {
    return detectFormat(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Drops the line number, which is no help for a file of unknown format.
    throw new InputError(error.reason, { file: file.name });
  }
}

/** A project, or the files of one circuit, told apart by content. */
export function inspectFiles(paths: readonly string[]): OpenedProject | OpenedFiles {
  const opened: OpenedFiles = { kind: 'files', netlists: [], libraries: [], sideFiles: {} };
  for (const path of new Set(paths)) {
    const file = readSourceFile(path);
    if (isProjectFile(file)) {
      if (paths.length === 1) return { kind: 'project', path, project: readProject(file) };
      throw new InputError('a project names its own files, so open it alone', { file: path });
    }
    const detected = recognise(file);
    const { format, text } = detected;
    if (format === 'def' && !/^\s*COMPONENTS\s/im.test(text))
      throw new InputError('this DEF places no cells; for its scan order, load it in the chain editor', {
        file: path,
      });
    const field = SIDE_FILE_OF[format];
    if (field === undefined) (isLibrary(detected) ? opened.libraries : opened.netlists).push(path);
    else if (opened.sideFiles[field] === undefined) opened.sideFiles[field] = path;
    else
      throw new InputError(`a circuit has one ${format.toUpperCase()} file, and this is a second`, {
        file: path,
      });
  }
  return opened;
}

export function refuseToReplace(path: string, inputs: readonly string[]): void {
  if (isAmongFiles(path, inputs)) {
    throw new InputError("this is one of the project's own files; choose another name", { file: path });
  }
}

export function writeProject(path: string, project: Project): void {
  refuseToReplace(
    path,
    project.circuits.flatMap(({ design }) => designPaths(design)),
  );
  const portable = mapProjectPaths(project, (file) => {
    const way = relative(dirname(path), file);
    // A file on another drive has no relative path.
    return isAbsolute(way) ? way : way.replaceAll(sep, '/');
  });
  saveFile(path, formatProject(portable));
}
