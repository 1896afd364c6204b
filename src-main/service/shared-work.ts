/**
 * Work that several of the window's jobs need, and that takes minutes: one lane does it while the others wait, and
 * the utility process keeps the result. It travels as shared bytes, so that process copies nothing.
 */
import { deserialize, serialize } from 'node:v8';
import type { MessagePort } from 'node:worker_threads';
import { untilLimit } from '../../src-core/engines/interrupt';
import type { SharedWork } from '../../src-core/runtime/host';

/** `done` ends the lane's claim or its wait. An answer with null bytes tells the lane to do the work itself. */
type Request = { readonly type: 'want' | 'done'; readonly key: string; readonly bytes?: Uint8Array };
interface Answer {
  readonly key: string;
  readonly bytes: Uint8Array | null;
}

const KEPT_RESULTS = 6;
const LOOK_AT_LIMITS_MS = 50;

/** The utility process's end. */
export class WorkBoard {
  private readonly results = new Map<string, Uint8Array>();
  /** By key: the lane that does the work, then those that wait. */
  private readonly queues = new Map<string, MessagePort[]>();

  serve(lane: MessagePort): void {
    lane.on('message', ({ type, key, bytes }: Request) =>
      type === 'want' ? this.want(lane, key) : this.leave(lane, key, bytes),
    );
    lane.on('close', () => [...this.queues.keys()].forEach((key) => this.leave(lane, key)));
  }

  private want(lane: MessagePort, key: string): void {
    const bytes = this.results.get(key) ?? null;
    const queue = this.queues.get(key) ?? [];
    if (!bytes) this.queues.set(key, [...queue, lane]);
    if (bytes || queue.length === 0) lane.postMessage({ key, bytes } satisfies Answer);
  }

  private leave(lane: MessagePort, key: string, bytes?: Uint8Array): void {
    const queue = this.queues.get(key) ?? [];
    const others = queue.filter((other) => other !== lane);
    if (bytes || others.length === 0) this.queues.delete(key);
    else this.queues.set(key, others);
    if (bytes) this.results.set(key, bytes);
    for (const old of [...this.results.keys()].slice(0, -KEPT_RESULTS)) this.results.delete(old);
    const told = bytes ? others : others.slice(0, queue[0] === lane ? 1 : 0);
    for (const other of told) other.postMessage({ key, bytes: bytes ?? null } satisfies Answer);
  }
}

function sharedBytesOf(value: unknown): Uint8Array {
  const bytes = serialize(value);
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

/** A lane's end. */
export function sharedWorkOn(board: MessagePort): SharedWork {
  const send = (request: Request): void => board.postMessage(request);
  return async <Result extends { readonly partial: boolean }>(
    key: string,
    poll: () => void,
    work: () => Promise<Result>,
  ) => {
    const answers: Answer[] = [];
    let wake = (): void => undefined;
    const listen = (answer: Answer): void => {
      if (answer.key === key) answers.push(answer);
      wake();
    };
    let bytes: Uint8Array | undefined;
    board.on('message', listen);
    send({ type: 'want', key });
    try {
      // At a limit the lane stops waiting and runs the work itself, which returns a partial answer at once.
      do await new Promise<void>((resolve) => setTimeout((wake = resolve), LOOK_AT_LIMITS_MS));
      while (answers.length === 0 && untilLimit(poll) === null);
      const given = answers.at(0)?.bytes;
      if (given) return deserialize(given.slice()) as Result;
      const result = await work();
      if (!result.partial) bytes = sharedBytesOf(result);
      return result;
    } finally {
      board.off('message', listen);
      send({ type: 'done', key, bytes });
    }
  };
}
