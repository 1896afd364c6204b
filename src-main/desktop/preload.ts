import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { Channel } from '../../src-core/bridge/channels';
import type { Bridge, DesktopEvent } from '../../src-core/bridge/desktop';
import { SERVICE_PORT_MESSAGE } from '../../src-core/bridge/service';

declare const window: { postMessage(message: string, origin: string, ports: unknown[]): void };

const bridge: Bridge<File> = {
  ask: (method, request) => ipcRenderer.invoke(Channel.ask, method, request),
  listen: (listener) => void ipcRenderer.on(Channel.event, (_, event: DesktopEvent) => listener(event)),
  pathOf(file) {
    // Only a file that the user handed over has a path, so the page cannot make one up.
    const path = webUtils.getPathForFile(file);
    if (path !== '') ipcRenderer.send(Channel.dropped, path);
    return path;
  },
};

contextBridge.exposeInMainWorld('flopwise', bridge);

// A port cannot cross the context bridge, but it can be posted to the page.
ipcRenderer.on(Channel.port, ({ ports }) => window.postMessage(SERVICE_PORT_MESSAGE, '/', ports));
