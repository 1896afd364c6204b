import { join } from 'node:path';
import { app, BrowserWindow, dialog, nativeTheme, screen } from 'electron';
import { Channel } from '../../src-core/bridge/channels';
import type { DesktopEvent, MenuState, Theme } from '../../src-core/bridge/desktop';
import type { ReadableFiles } from '../service/readable-files';
import { Drafts } from './drafts';
import { showMenu } from './menu';
import { Preferences } from './preferences';
import { APP_URL } from './security';
import { ServiceProcess } from './service-process';

const NO_PROJECT: MenuState = { hasProject: false, undo: null, redo: null, views: [], tools: [] };

/** The app's one window, with what lives as long as it does. */
export class MainWindow {
  readonly preferences = new Preferences(join(app.getPath('userData'), 'preferences.json'));
  readonly drafts = new Drafts(join(app.getPath('userData'), 'drafts'));
  readonly service = new ServiceProcess(
    () => this.readable.all,
    () => this.send({ type: 'service-exit' }),
  );
  readonly window: BrowserWindow;
  /** A page that is loading, hung or dead cannot be asked whether the window may close. */
  isPageListening = false;
  private isHung = false;
  private menu = NO_PROJECT;

  constructor(readonly readable: ReadableFiles) {
    const { theme, recent, window: shape } = this.preferences.values;
    readable.allow(recent.flat());
    const room = screen.getPrimaryDisplay().workAreaSize;
    nativeTheme.themeSource = theme;
    this.service.start();
    this.window = new BrowserWindow({
      width: Math.min(shape.width, room.width),
      height: Math.min(shape.height, room.height),
      minWidth: 960,
      minHeight: 600,
      title: 'Flopwise',
      icon: join(__dirname, '../../assets/icons/icon.png'),
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#11151c' : '#f3f5f8',
      webPreferences: {
        preload: join(__dirname, '../preload/preload.cjs'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    if (shape.isMaximized) this.window.maximize();
    this.watch();
    this.showMenu();
    void this.window.loadURL(APP_URL);
  }

  send(event: DesktopEvent): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(Channel.event, event);
  }

  setTheme(theme: Theme): void {
    nativeTheme.themeSource = theme;
    this.preferences.change({ theme });
    this.showMenu();
  }

  showMenu(state = this.menu): void {
    this.menu = state;
    const { theme, recent } = this.preferences.values;
    const clearRecent = (): void => {
      this.preferences.change({ recent: [] });
      app.clearRecentDocuments();
      this.showMenu();
    };
    const showAbout = (): void => this.showAbout();
    showMenu({ ...state, theme, recent, clearRecent, showAbout, send: (event) => this.send(event) });
  }

  /** Without asking the page again. */
  close(): void {
    this.isPageListening = false;
    this.window.close();
  }

  private watch(): void {
    const { window } = this;
    window.on('unresponsive', () => (this.isHung = true));
    window.on('responsive', () => (this.isHung = false));
    window.on('close', (event) => {
      if (this.isPageListening && !this.isHung) {
        event.preventDefault();
        this.send({ type: 'command', command: 'close-window' });
        return;
      }
      const { width, height } = window.getNormalBounds();
      this.preferences.change({ window: { width, height, isMaximized: window.isMaximized() } });
    });
    window.on('closed', () => {
      this.service.stop();
      app.quit();
    });
    window.webContents.on('render-process-gone', () => {
      // A page that dies before it has started would die again.
      const hadStarted = this.isPageListening;
      this.isPageListening = false;
      this.drafts.abandon();
      if (hadStarted) setImmediate(() => window.reload());
    });
  }

  private showAbout(): void {
    void dialog.showMessageBox(this.window, {
      title: 'About Flopwise',
      message: `Flopwise ${app.getVersion()}`,
      detail:
        'Delay-test analysis. It works offline, and sends nothing anywhere.\n\n' +
        `MIT licence. Electron ${process.versions.electron}. ` +
        'The licences of the parts it is built from are in THIRD-PARTY-NOTICES.txt, in its resources folder.',
    });
  }
}
