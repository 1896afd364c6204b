/** Electron's main process. It starts things and touches files; the analyses run in the utility process. */
import { join } from 'node:path';
import { app } from 'electron';
import { z } from 'zod';
import type { StartUp } from '../../src-core/bridge/desktop';
import { ReadableFiles } from '../service/readable-files';
import { pathOfArgument } from './file-arguments';
import { MainWindow } from './main-window';
import { answerRequests } from './requests';
import { restrictApp, serveRenderer } from './security';

// Run from a checkout, the first argument that is no flag is the app's own folder.
const files = process.argv
  .slice(1)
  .filter((argument) => !argument.startsWith('-'))
  .slice(process.defaultApp ? 1 : 0)
  .map(pathOfArgument);
const [example, view] = ['example', 'view'].map((name) => app.commandLine.getSwitchValue(name) || null);
const startUp: StartUp = { files, example, view };
const readable = new ReadableFiles(files);
let main: MainWindow | undefined;

function open(more: string[]): void {
  if (main?.window.isMinimized()) main.window.restore();
  main?.window.focus();
  if (more.length === 0) return;
  readable.allow(more);
  if (main?.isPageListening) main.send({ type: 'open', files: more });
  else startUp.files.push(...more);
}

if (app.requestSingleInstanceLock({ files })) {
  restrictApp();
  app.on('second-instance', (_event, _argv, _folder, data) => {
    open(z.object({ files: z.array(z.string()) }).safeParse(data).data?.files ?? []);
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });
  void app.whenReady().then(() => {
    serveRenderer(join(__dirname, '../renderer'));
    main = new MainWindow(readable);
    answerRequests(main, startUp);
  });
} else {
  app.quit();
}
