import type { JobFailure } from '../../src-core/jobs/failure';
import { failureOf } from './desktop';

export interface Toast {
  readonly text: string;
  readonly failure?: JobFailure;
  readonly warnings?: readonly string[];
  readonly action?: { readonly label: string; readonly run: () => void };
}

const SHOWN_FOR_MS = 6000;
const MAX_SHOWN = 4;

/** Messages in the window's corner. A failure or a warning stays until it is dismissed. */
class Notices {
  toasts = $state.raw<readonly Toast[]>([]);

  say(text: string, action?: Toast['action']): void {
    const toast = { text, action };
    this.add(toast);
    setTimeout(() => this.dismiss(toast), SHOWN_FOR_MS);
  }

  warn(text: string, warnings: readonly string[]): void {
    this.add({ text, warnings });
  }

  fail(text: string, failure: JobFailure): void {
    if (failure.kind !== 'cancelled') this.add({ text, failure });
  }

  dismiss(toast: Toast): void {
    this.toasts = this.toasts.filter((other) => other !== toast);
  }

  private add(toast: Toast): void {
    this.toasts = [...this.toasts.filter(({ text }) => text !== toast.text), toast].slice(-MAX_SHOWN);
  }
}

export const notices = new Notices();

/** Runs what the user asked for. If it throws, shows why under `heading`, and gives undefined. */
export async function attempt<Value>(
  heading: string,
  action: () => Promise<Value>,
): Promise<Value | undefined> {
  try {
    return await action();
  } catch (error) {
    notices.fail(heading, failureOf(error));
    return undefined;
  }
}
