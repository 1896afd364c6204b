/**
 * Gives jobs to lanes. The parsed circuit and the analyses' caches live in a lane's thread, so a job goes back
 * to the lane that did the same kind of work, and a new lane starts only when the others stay busy.
 */
import type { JobEvent, ServiceEvent } from '../../src-core/bridge/service';
import type { JobRequest } from '../../src-core/jobs/table';

export interface Lane {
  readonly isAlive: boolean;
  /** `report` gets exactly one `done` or `failed`, whatever happens to the lane. */
  run(request: JobRequest, report: (event: JobEvent) => void): void;
  cancel(): void;
  /** The job then ends soon, with its best answer so far. */
  stop(): void;
  close(): void;
}

/** How many jobs of each class run at once. The classes never wait for each other. */
export const MAX_RUNNING = { quick: 3, long: 3, background: 2 };
/** How long a job waits for the lane that suits it best before it takes another. */
export const PATIENCE_MS = 120;
export const RETIRE_AFTER_MS = 60_000;
const KEPT_LANES = 3;

interface Ticket {
  readonly id: number;
  readonly request: JobRequest;
  readonly design: string;
  readonly quick: boolean;
  isBackground: boolean;
  isPatient: boolean;
  isCancelled: boolean;
}

interface Slot {
  readonly lane: Lane;
  design: string | null;
  /** The jobs that have run here on `design`. */
  readonly jobs: Set<string>;
  ticket: Ticket | null;
  retirement?: NodeJS.Timeout;
}

function classOf({ quick, isBackground }: Ticket): keyof typeof MAX_RUNNING {
  if (quick) return 'quick';
  return isBackground ? 'background' : 'long';
}

function suitability(slot: Slot, { design, request }: Ticket): number {
  if (slot.design !== design) return 0;
  return slot.jobs.has(request.job) ? 2 : 1;
}

export class Scheduler {
  private slots: Slot[] = [];
  private waiting: Ticket[] = [];

  constructor(
    private readonly startLane: () => Lane,
    private readonly send: (event: ServiceEvent) => void,
  ) {
    this.addSlot();
  }

  run(id: number, request: JobRequest, quick: boolean): void {
    const design = JSON.stringify(request.design);
    const ticket = { id, request, design, quick, isBackground: false, isPatient: true, isCancelled: false };
    this.waiting.push(ticket);
    setTimeout(() => {
      ticket.isPatient = false;
      this.dispatch();
    }, PATIENCE_MS);
    this.dispatch();
  }

  /** Answers at once; the lane is free again when the job has noticed. */
  cancel(id: number): void {
    const ticket = this.find(id);
    if (!ticket) return;
    ticket.isCancelled = true;
    this.waiting = this.waiting.filter((other) => other !== ticket);
    this.slots.find((slot) => slot.ticket === ticket)?.lane.cancel();
    this.send({ id, type: 'failed', failure: { kind: 'cancelled', message: 'Cancelled' } });
    this.dispatch();
  }

  /** A job that has not begun has no answer to keep, and is cancelled. */
  stop(id: number): void {
    const slot = this.slots.find(({ ticket }) => ticket?.id === id);
    if (slot) slot.lane.stop();
    else this.cancel(id);
  }

  /** A background job that has not begun is dropped, as are the latest when too many run. */
  setBackground(id: number, isBackground: boolean): void {
    const ticket = this.find(id);
    if (!ticket) return;
    ticket.isBackground = isBackground;
    const isSurplus = this.waiting.includes(ticket) || this.count('background') > MAX_RUNNING.background;
    if (isBackground && isSurplus) this.cancel(id);
    else this.dispatch();
  }

  private running(): Ticket[] {
    return this.slots.flatMap(({ ticket }) => (ticket && !ticket.isCancelled ? [ticket] : []));
  }

  private find(id: number): Ticket | undefined {
    return [...this.waiting, ...this.running()].find((ticket) => ticket.id === id);
  }

  private count(kind: keyof typeof MAX_RUNNING): number {
    return this.running().filter((ticket) => classOf(ticket) === kind).length;
  }

  private dispatch(): void {
    this.slots = this.slots.filter(({ lane }) => lane.isAlive);
    this.waiting = this.waiting.filter((ticket) => {
      const kind = classOf(ticket);
      const slot = this.count(kind) < MAX_RUNNING[kind] ? this.slotFor(ticket) : undefined;
      if (slot) this.start(slot, ticket);
      return !slot;
    });
  }

  private slotFor(ticket: Ticket): Slot | undefined {
    const ranked = [...this.slots].sort((a, b) => suitability(b, ticket) - suitability(a, ticket));
    const idle = ranked.find((slot) => slot.ticket === null);
    if (!ticket.isPatient || ranked.length === 0) return idle ?? this.addSlot();
    return idle && suitability(idle, ticket) === suitability(ranked[0], ticket) ? idle : undefined;
  }

  private addSlot(): Slot {
    const slot = { lane: this.startLane(), design: null, jobs: new Set<string>(), ticket: null };
    this.slots.push(slot);
    return slot;
  }

  private start(slot: Slot, ticket: Ticket): void {
    clearTimeout(slot.retirement);
    if (slot.design !== ticket.design) slot.jobs.clear();
    slot.design = ticket.design;
    slot.jobs.add(ticket.request.job);
    slot.ticket = ticket;
    slot.lane.run(ticket.request, (event) => {
      if (!ticket.isCancelled) this.send({ ...event, id: ticket.id });
      if (event.type === 'progress') return;
      slot.ticket = null;
      slot.retirement = setTimeout(() => this.retire(slot), RETIRE_AFTER_MS);
      this.dispatch();
    });
  }

  private retire(slot: Slot): void {
    if (this.slots.length > KEPT_LANES) slot.lane.close();
    this.dispatch();
  }
}
