import { join } from 'node:path';
import { MessageChannelMain, utilityProcess, type UtilityProcess, type WebContents } from 'electron';
import { Channel } from '../../src-core/bridge/channels';

/** Owns the utility process. Any exit that was not asked for is a crash, whatever its code. */
export class ServiceProcess {
  private child: UtilityProcess | undefined;
  private isConnected = false;

  constructor(
    private readonly readablePaths: () => string[],
    private readonly onCrash: () => void,
  ) {}

  /** Call before `connect`, so that the process loads in parallel with the window. */
  start(): UtilityProcess {
    if (this.child) return this.child;
    const child = utilityProcess.fork(join(__dirname, 'utility.cjs'), [], {
      serviceName: 'Flopwise analysis',
    });
    // The utility process sends only one kind of message: a request for the files that a job may read.
    child.on('message', () => child.postMessage(this.readablePaths()));
    child.once('exit', () => {
      if (this.child !== child) return;
      this.forget();
      this.onCrash();
    });
    return (this.child = child);
  }

  /** A page that was reloaded gets a fresh process: nobody waits for the old one's jobs. */
  connect(page: WebContents): void {
    if (this.isConnected) this.stop();
    const { port1, port2 } = new MessageChannelMain();
    this.start().postMessage(null, [port1]);
    page.postMessage(Channel.port, null, [port2]);
    this.isConnected = true;
  }

  stop(): void {
    const { child } = this;
    this.forget();
    child?.kill();
  }

  private forget(): void {
    this.child = undefined;
    this.isConnected = false;
  }
}
