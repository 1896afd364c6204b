/** The window loads the app's own files and nothing else: no network, no navigation, no new windows. */
import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { app, protocol, session, type Session } from 'electron';

const SCHEME = 'app';
export const APP_URL = `${SCHEME}://flopwise/`;

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Must run before the app is ready. */
export function restrictApp(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.commandLine.appendSwitch('disable-background-networking');
  // The report's preview gets a process of its own, so that laying out a long one does not hold up the window.
  app.commandLine.appendSwitch('enable-features', 'IsolateSandboxedIframes');
  app.on('session-created', restrictSession);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

function restrictSession(created: Session): void {
  // The spell checker would fetch its dictionaries.
  created.setSpellCheckerEnabled(false);
  if (process.platform !== 'darwin') created.setSpellCheckerLanguages([]);
  created.setPermissionRequestHandler((_, permission, answer) => answer(permission === 'fullscreen'));
  created.setPermissionCheckHandler((_, permission) => permission === 'fullscreen');
  created.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !/^(app|data|blob|devtools):/.test(url) }),
  );
}

export function pageResponse(body: string | Buffer, extension: string): Response {
  const type = CONTENT_TYPES[extension] ?? 'application/octet-stream';
  return new Response(body, {
    headers: { 'Content-Type': type, 'Content-Security-Policy': CONTENT_SECURITY_POLICY },
  });
}

export function serve(target: Session, respond: (url: URL) => Response | Promise<Response>): void {
  target.protocol.handle(SCHEME, ({ url }) => respond(new URL(url)));
}

export function serveRenderer(folder: string): void {
  serve(session.defaultSession, async ({ pathname }) => {
    const file = join(folder, pathname === '/' ? 'index.html' : pathname);
    const body = file.startsWith(folder + sep) ? await readFile(file).catch(() => null) : null;
    return body ? pageResponse(body, extname(file)) : new Response(null, { status: 404 });
  });
}
