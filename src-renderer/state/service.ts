/** The window's end of the port to the utility process. */
import {
  SERVICE_PORT_MESSAGE,
  type JobEvent,
  type ServiceEvent,
  type ServiceRequest,
} from '../../src-core/bridge/service';
import type { JobRequest } from '../../src-core/jobs/table';
import { ask } from './desktop';

export interface RunningJob {
  cancel(): void;
  stop(): void;
  setBackground(isBackground: boolean): void;
}

const CRASHED = 'The analysis process stopped unexpectedly. Your project is unharmed.';

const listeners = new Map<number, (event: JobEvent) => void>();
let connection: Promise<MessagePort> | undefined;
let acceptPort: ((port: MessagePort) => void) | undefined;
let nextId = 0;

function deliver({ id, ...event }: ServiceEvent): void {
  const listener = listeners.get(id);
  if (event.type !== 'progress') listeners.delete(id);
  listener?.(event);
}

window.addEventListener('message', ({ source, data, ports }) => {
  if (source !== window || data !== SERVICE_PORT_MESSAGE) return;
  ports[0].onmessage = (message: MessageEvent<ServiceEvent>) => deliver(message.data);
  acceptPort?.(ports[0]);
});

function post(message: ServiceRequest): void {
  connection ??= new Promise((resolve) => {
    acceptPort = resolve;
    void ask('connectService', undefined);
  });
  void connection.then((port) => port.postMessage(message));
}

export function startJob(
  request: JobRequest,
  quick: boolean,
  listener: (event: JobEvent) => void,
): RunningJob {
  const id = nextId++;
  listeners.set(id, listener);
  post({ type: 'run', id, request, quick });
  return {
    cancel() {
      if (listeners.delete(id)) post({ type: 'cancel', id });
    },
    stop() {
      if (listeners.has(id)) post({ type: 'stop', id });
    },
    setBackground(isBackground) {
      if (listeners.has(id)) post({ type: 'background', id, isBackground });
    },
  };
}

/** Fails the jobs that were under way, and gives the failure's text. The next job starts a new process. */
export function serviceCrashed(): string {
  connection = undefined;
  for (const id of [...listeners.keys()]) {
    deliver({ id, type: 'failed', failure: { kind: 'crash', message: CRASHED } });
  }
  return CRASHED;
}
