import { setFlagsFromString } from 'node:v8';

/**
 * V8 11 (Node 20) spends over a second on each thread optimising the solvers, mostly on copies of inlined code, while
 * both cores are wanted for the job. Lower limits than these slow the BDDs. Later versions are left alone.
 */
const FLAGS =
  '--max-inlined-bytecode-size=280 --max-inlined-bytecode-size-cumulative=500 --no-turbo-loop-peeling';

/** Applies to every thread of the process. */
export function tuneCompiler(): void {
  if (process.versions.v8.startsWith('11.')) setFlagsFromString(FLAGS);
}
