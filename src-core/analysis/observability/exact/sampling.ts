/**
 * Estimates for the cones that BDDs could not finish. One bit-parallel run, with every marker 1, tells for all of
 * them at once under which pairs a change arrives; each arrival is then traced back along its one path.
 */
import { Aig, type Literal } from '../../../engines/aig';
import { range } from '../../../engines/arrays';
import { Random } from '../../../engines/random';
import { countBits, Simulator } from '../../../engines/simulation/simulator';
import { mapTask, type AnalysisContext } from '../../../runtime/context';
import { defineTask, type TaskEnvironment } from '../../../runtime/task';
import { BATCHES, RUNS_IN_BATCH, SAMPLING_WORDS } from '../tuning';
import { flipFlopOfMarker, isMarker, probabilityOfTag } from './arrival-logic';
import type { Graph } from './cone';

const SAMPLES_IN_BATCH = 32 * SAMPLING_WORDS * RUNS_IN_BATCH;

interface Question {
  readonly graph: Graph;
  /** One for each endpoint that is sampled. */
  readonly roots: readonly Literal[];
}

export interface Tally {
  samples: number;
  /** For each flip-flop, the number of endpoints that its transition reached, summed over the samples. */
  readonly sums: Float64Array;
  readonly sumsOfSquares: Float64Array;
  /** For each root, the number of samples in which some transition arrived. */
  readonly hits: Float64Array;
}

function emptyTally(flipFlops: number, roots: number): Tally {
  const [sums, sumsOfSquares] = [new Float64Array(flipFlops), new Float64Array(flipFlops)];
  return { samples: 0, sums, sumsOfSquares, hits: new Float64Array(roots) };
}

class Sampler {
  private readonly simulator: Simulator;
  /** 1 for each node that depends on a marker. */
  private readonly isMarked: Uint8Array;
  /** For each flip-flop and each of the current word's 32 pairs, the endpoints reached so far. */
  private readonly arrivals: Int32Array;
  private readonly stack: number[] = [];

  constructor(
    private readonly environment: Pick<TaskEnvironment, 'circuit' | 'setup' | 'seed' | 'poll'>,
    private readonly question: Question,
  ) {
    const { left, right, size } = question.graph;
    this.simulator = new Simulator(
      Object.assign(new Aig(), { left, right, size }),
      question.roots,
      SAMPLING_WORDS,
    );
    this.arrivals = new Int32Array(32 * environment.circuit.flipFlops.length);
    const isMarked = (this.isMarked = new Uint8Array(size));
    for (let node = 1; node < size; node++) {
      if (left[node] < 0) isMarked[node] = Number(isMarker(right[node]));
      else isMarked[node] = isMarked[left[node] >> 1] | isMarked[right[node] >> 1];
    }
  }

  sampleBatch(batch: number): Tally {
    const { simulator, arrivals } = this;
    const { circuit, setup, seed, poll } = this.environment;
    const { roots } = this.question;
    const tally = emptyTally(circuit.flipFlops.length, roots.length);
    // Each variable has its own stream, so its bits do not depend on which cones are sampled.
    const streams = simulator.tags.map((tag) => new Random(seed, tag * BATCHES + batch));
    for (let run = 0; run < RUNS_IN_BATCH; run++) {
      simulator.tags.forEach((tag, place) => {
        simulator.draw(place, streams[place], isMarker(tag) ? 1 : probabilityOfTag(setup, tag));
      });
      simulator.run();
      for (let word = 0; word < SAMPLING_WORDS; word++) {
        poll();
        arrivals.fill(0);
        for (let index = 0; index < roots.length; index++) this.trace(index, word, tally);
      }
    }
    tally.samples = SAMPLES_IN_BATCH;
    return tally;
  }

  /**
   * Traces the arrivals at one root back to their flip-flops. At a true AND they follow the one operand that has a
   * marker. At a true OR both operands have markers, and each pair follows the operand that is true under it.
   */
  private trace(rootIndex: number, word: number, tally: Tally): void {
    const { simulator, isMarked, stack } = this;
    const { graph, roots } = this.question;
    const { left, right } = graph;
    let literal = roots[rootIndex];
    let pairs = simulator.get(literal, word);
    tally.hits[rootIndex] += countBits(pairs);
    for (let height = 0; pairs !== 0;) {
      const node = literal >> 1;
      if (left[node] < 0) {
        this.countArrivals(flipFlopOfMarker(right[node]), pairs, tally);
        pairs = height > 0 ? stack[--height] : 0;
        if (pairs !== 0) literal = stack[--height];
      } else if ((literal & 1) === 0) {
        literal = isMarked[left[node] >> 1] ? left[node] : right[node];
      } else {
        const goingLeft = pairs & ~simulator.get(left[node], word);
        if (goingLeft !== 0 && goingLeft !== pairs) {
          stack[height++] = right[node] ^ 1;
          stack[height++] = pairs & ~goingLeft;
        }
        literal = (goingLeft === 0 ? right[node] : left[node]) ^ 1;
        pairs = goingLeft || pairs;
      }
    }
  }

  private countArrivals(flipFlop: number, pairs: number, { sums, sumsOfSquares }: Tally): void {
    for (let rest = pairs; rest !== 0; rest &= rest - 1) {
      sums[flipFlop]++;
      sumsOfSquares[flipFlop] += 2 * this.arrivals[32 * flipFlop + Math.clz32(rest & -rest)]++ + 1;
    }
  }
}

const sampleTask = defineTask<Question, number, Tally>('observability-samples', (environment, question) => {
  const sampler = new Sampler(environment, question);
  return (batch) => sampler.sampleBatch(batch);
});

/** A limit leaves fewer samples, but never none: every flip-flop gets an answer. */
export async function sampleArrivals(
  context: AnalysisContext,
  question: Question,
): Promise<{ tally: Tally; wasStopped: boolean }> {
  const stage = 'Sampling the cones that are too large';
  const batches = await mapTask(context, sampleTask, { shared: question, items: range(BATCHES), stage });
  const finished = batches.filter((batch) => batch !== undefined);
  if (finished.length === 0) {
    const poll = context.limits.pollCancellation;
    finished.push(new Sampler({ ...context, poll }, question).sampleBatch(0));
  }
  const tally = emptyTally(context.circuit.flipFlops.length, question.roots.length);
  for (const batch of finished) {
    tally.samples += batch.samples;
    for (const field of ['sums', 'sumsOfSquares', 'hits'] as const) {
      batch[field].forEach((count, at) => (tally[field][at] += count));
    }
  }
  return { tally, wasStopped: finished.length < BATCHES };
}
