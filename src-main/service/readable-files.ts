import { InputError } from '../../src-core/circuit/errors';
import { mapProjectPaths, type Project } from '../../src-core/project/project-file';

/**
 * The files that the page may name: those that the user picked, dropped or started the app on, and those that a
 * project among them lists. The page cannot add to them by itself.
 */
export class ReadableFiles {
  private readonly paths: Set<string>;

  constructor(paths: readonly string[] = []) {
    this.paths = new Set(paths);
  }

  get all(): string[] {
    return [...this.paths];
  }

  allow(paths: readonly string[]): void {
    for (const path of paths) this.paths.add(path);
  }

  allowProject(project: Project): void {
    this.allow(pathsOf(project));
  }

  check(paths: readonly string[]): void {
    const file = paths.find((path) => !this.paths.has(path));
    if (file !== undefined)
      throw new InputError('it is not part of the project; choose it with Open or drop it here', { file });
  }

  /** A project that is written with a foreign path would make that path readable when it is opened again. */
  checkProject(project: Project): void {
    this.check(pathsOf(project));
  }
}

/** Follows the one function that knows a project's file fields, so a new field needs no change here. */
function pathsOf(project: Project): string[] {
  const paths: string[] = [];
  mapProjectPaths(project, (path) => {
    paths.push(path);
    return path;
  });
  return paths;
}
