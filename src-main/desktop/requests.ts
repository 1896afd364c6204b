/** The main process's side of the bridge: one handler for each request that the page may make. */
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { app, clipboard, dialog, ipcMain, shell, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { Channel } from '../../src-core/bridge/channels';
import {
  desktopRequests,
  type DesktopAnswer,
  type DesktopMethod,
  type DesktopReply,
  type DesktopRequest,
  type FileKind,
  type StartUp,
} from '../../src-core/bridge/desktop';
import { InputError, UsageError } from '../../src-core/circuit/errors';
import { decodeText } from '../../src-core/formats/text';
import { describeFailure } from '../../src-core/jobs/failure';
import { designPaths } from '../../src-core/project/design-source';
import { PROJECT_EXTENSION } from '../../src-core/project/project-file';
import { readSourceFile, saveFile } from '../service/files';
import { listExamples, openExample } from './examples';
import { fitFileName, writeFolder } from './export-folder';
import { fingerprintOf } from './fingerprint';
import { readKeptResults, writeKeptResults } from './kept-results';
import type { MainWindow } from './main-window';
import { printToPdf } from './pdf';
import { inspectFiles, refuseToReplace, writeProject } from './project-files';
import { APP_URL } from './security';

type Handlers = {
  [Method in DesktopMethod]: (
    request: DesktopRequest<Method>,
  ) => DesktopAnswer<Method> | Promise<DesktopAnswer<Method>>;
};

const LONGEST_SHOWN_TEXT = 100 * 2 ** 20;
const PROJECT_KIND = { name: 'Flopwise project', extensions: [PROJECT_EXTENSION] };

function createHandlers(main: MainWindow, startUp: StartUp): Handlers {
  const { window, preferences, drafts, readable } = main;
  // The page names no file to write: it gets the one that a dialog gave, or the project that it opened.
  const openedProjects = new Set<string>();
  let projectPath: string | null = null;
  let folder = app.getPath('home');
  let lastExport: string | undefined;

  async function askWhere(name: string, kind: FileKind): Promise<string | null> {
    const defaultPath = join(folder, fitFileName(name));
    const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath, filters: [kind] });
    if (canceled || !filePath) return null;
    folder = dirname(filePath);
    // Some desktops add no extension. The dialog has not asked about replacing the longer name.
    const completed = `${filePath}.${kind.extensions[0]}`;
    return extname(filePath) === '' && !existsSync(completed) ? completed : filePath;
  }

  function remember(files: string[]): void {
    folder = dirname(files[0]);
    preferences.addRecent(files);
    app.addRecentDocument(files[0]);
    main.showMenu();
  }

  return {
    start() {
      main.isPageListening = true;
      const answer = { theme: preferences.values.theme, ...startUp };
      Object.assign(startUp, { files: [], example: null });
      return answer;
    },
    connectService: () => main.service.connect(window.webContents),
    listStartingPoints: () => ({
      examples: listExamples(),
      recent: preferences.values.recent.filter(([first]) => existsSync(first)),
    }),
    listDrafts: () => drafts.list(),
    async chooseFiles({ title, kinds, multiple }) {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        title,
        defaultPath: folder,
        filters: [...kinds, { name: 'All files', extensions: ['*'] }],
        properties: multiple ? ['openFile', 'multiSelections'] : ['openFile'],
      });
      if (canceled) return [];
      readable.allow(filePaths);
      return filePaths;
    },
    inspectFiles(paths) {
      readable.check(paths);
      const opened = inspectFiles(paths);
      if (opened.kind === 'project') {
        openedProjects.add(paths[0]);
        readable.allowProject(opened.project);
      }
      return opened;
    },
    inspectExample(id) {
      const opened = openExample(id, join(app.getPath('userData'), 'examples', app.getVersion()));
      readable.allowProject(opened.project);
      return opened;
    },
    adoptProject({ path, recent }) {
      if (path !== null && !openedProjects.has(path))
        throw new InputError('it was not opened', { file: path });
      readable.check(recent);
      projectPath = path;
      if (recent.length > 0) remember(recent);
      return path === null ? [] : readKeptResults(path);
    },
    async saveProject({ project, askWhere: mustAsk }) {
      readable.checkProject(project);
      const name = basename(projectPath ?? '') || `${project.circuits[0].name}.${PROJECT_EXTENSION}`;
      const path = mustAsk || projectPath === null ? await askWhere(name, PROJECT_KIND) : projectPath;
      if (path === null) return null;
      writeProject(path, project);
      projectPath = path;
      readable.allow([path]);
      remember([path]);
      return path;
    },
    keepResults(results) {
      if (projectPath !== null) writeKeptResults(projectPath, results);
    },
    noteUnsaved(project) {
      if (project) readable.checkProject(project);
      drafts.note(projectPath, project);
      window.setDocumentEdited(project !== null);
    },
    recover({ id, discard }) {
      if (discard) drafts.discard(id);
      const draft = drafts.resume(id);
      if (draft) readable.allowProject(draft.project);
      if (draft?.path) openedProjects.add(draft.path);
      return draft;
    },
    async askToSave(title) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        message: `Save the changes to ${title}?`,
        detail: 'They will be lost if you do not.',
        buttons: ['Save', "Don't Save", 'Cancel'],
        defaultId: 0,
        cancelId: 2,
      });
      return (['save', 'discard', 'cancel'] as const)[response];
    },
    async fingerprint(design) {
      readable.check(designPaths(design));
      const { value, paths } = await fingerprintOf(design);
      // An error may lie in an included file, and the page shows its line.
      readable.allow(paths);
      return value;
    },
    readText(path) {
      readable.check([path]);
      const text = decodeText(readSourceFile(path));
      if (text.length <= LONGEST_SHOWN_TEXT) return text;
      throw new InputError('the file is too large to show here; open it in an editor', { file: path });
    },
    async saveExport({ name, kind, contents, asPdf, inputs }) {
      const path = await askWhere(name, kind);
      if (path === null) return null;
      refuseToReplace(path, projectPath === null ? inputs : [...inputs, projectPath]);
      saveFile(path, asPdf ? await printToPdf(String(contents)) : contents);
      readable.allow([path]);
      return (lastExport = path);
    },
    async saveFolder({ name, files }) {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        title: `Choose where to put the folder ${name}`,
        defaultPath: folder,
        properties: ['openDirectory', 'createDirectory'],
      });
      if (canceled || filePaths.length === 0) return null;
      [folder] = filePaths;
      return (lastExport = writeFolder(folder, name, files));
    },
    revealExport() {
      if (lastExport !== undefined) shell.showItemInFolder(lastExport);
    },
    copyText: (text) => clipboard.writeText(text),
    editText: (action) => window.webContents[action](),
    setTheme: (theme) => main.setTheme(theme),
    setFullScreen: (isOn) => window.setFullScreen(isOn),
    setMenu: (state) => main.showMenu(state),
    closeWindow: () => void setImmediate(() => main.close()),
  };
}

const methodSchema = z.enum(Object.keys(desktopRequests) as DesktopMethod[]);

export function answerRequests(main: MainWindow, startUp: StartUp): void {
  const handlers = createHandlers(main, startUp);

  async function answer<Method extends DesktopMethod>(
    method: Method,
    request: unknown,
  ): Promise<DesktopReply<Method>> {
    const checked = desktopRequests[method].safeParse(request);
    if (!checked.success) throw new UsageError(z.prettifyError(checked.error));
    return { value: await handlers[method](checked.data as DesktopRequest<Method>) };
  }

  function isOurPage({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return sender === main.window.webContents && senderFrame?.url.startsWith(APP_URL) === true;
  }

  ipcMain.on(Channel.dropped, (event, path: unknown) => {
    if (isOurPage(event) && typeof path === 'string') main.readable.allow([path]);
  });

  ipcMain.handle(Channel.ask, async (event, method: unknown, request: unknown) => {
    try {
      if (!isOurPage(event)) throw new UsageError('Only the main window may ask.');
      return await answer(methodSchema.parse(method), request);
    } catch (error) {
      return { failure: describeFailure(error) };
    }
  });
}
