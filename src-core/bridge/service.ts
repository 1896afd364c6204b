/** The messages on the port that joins the window to the utility process. */
import type { JobFailure } from '../jobs/failure';
import type { JobOutcome, JobRequest } from '../jobs/table';
import type { Progress } from '../runtime/host';

/** The `message` event that hands the port from the preload to the page. */
export const SERVICE_PORT_MESSAGE = 'flopwise-service-port';

export type ServiceRequest =
  /** A `quick` job never waits for a long one to end. */
  | { readonly type: 'run'; readonly id: number; readonly request: JobRequest; readonly quick: boolean }
  | { readonly type: 'cancel'; readonly id: number }
  /** Ends the job as a time limit would, with its best answer so far. */
  | { readonly type: 'stop'; readonly id: number }
  /** Sent when a job's view is hidden or shown again. A background job may keep running, but delays no other job. */
  | { readonly type: 'background'; readonly id: number; readonly isBackground: boolean };

export type JobEvent =
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'done'; readonly outcome: JobOutcome }
  | { readonly type: 'failed'; readonly failure: JobFailure };

export type ServiceEvent = JobEvent & { readonly id: number };
