/** Long work is stopped by throwing `Interrupted`. `untilLimit` catches it, so that partial results can be used. */

/** Limits on the job, which depend on the machine. */
const RESOURCE_LIMITS = ['time', 'memory'] as const;
/** Limits that are counted, so that the same calls always end the same way. The last three are sizes of BDDs. */
export const COUNTED_LIMITS = ['work', 'nodes', 'variables', 'cubes'] as const;

export type Limit = (typeof RESOURCE_LIMITS | typeof COUNTED_LIMITS)[number];

const ALL_LIMITS: readonly Limit[] = [...RESOURCE_LIMITS, ...COUNTED_LIMITS];

/** Unwinds long work. Whatever was proved before it stays true. */
export class Interrupted extends Error {
  constructor(readonly reason: Limit | 'cancelled') {
    super(reason === 'cancelled' ? 'Cancelled' : `The ${reason} limit was reached`);
    this.name = 'Interrupted';
  }
}

/** Long loops call this every millisecond or so. It throws `Interrupted` when they must stop. */
export type Poll = () => void;

export const neverStop: Poll = () => undefined;

/** Whether the error reports a limit, which leaves a partial answer. A cancellation does not count: it leaves none. */
export function isLimit(
  error: unknown,
  among = ALL_LIMITS,
): error is Interrupted & { readonly reason: Limit } {
  return error instanceof Interrupted && among.some((limit) => limit === error.reason);
}

/** Gives the limit that ended the work, or null when it finished. What the work did not get to is undecided. */
export function untilLimit(work: () => void, caught = ALL_LIMITS): Limit | null {
  try {
    work();
    return null;
  } catch (error) {
    if (!isLimit(error, caught)) throw error;
    return error.reason;
  }
}

export async function untilLimitAsync(work: () => Promise<void>): Promise<Limit | null> {
  try {
    await work();
    return null;
  } catch (error) {
    if (!isLimit(error)) throw error;
    return error.reason;
  }
}
