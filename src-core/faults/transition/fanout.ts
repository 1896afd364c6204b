/** The fan-outs through which a fault effect can propagate, sorted by distance to an observed endpoint. */
import type { Circuit } from '../../circuit/circuit';
import { perCircuit } from '../../circuit/derived';
import { faultGraphOf, Operation } from './graph';

export const UNOBSERVABLE = 0x3fffffff;

export interface Fanout {
  /** For each node, the fewest gates to an observed endpoint, or `UNOBSERVABLE`. A node at 0 is observed directly. */
  readonly distances: Int32Array;
  /** A node's readers are `places[start[node]]` up to, but without, `places[start[node + 1]]`. */
  readonly start: Int32Array;
  /** Places in the graph's operands. Unobservable readers are left out. */
  readonly places: Int32Array;
}

function build(circuit: Circuit, observed: Uint8Array): Fanout {
  const { size, operations, operands, endpointEdges } = faultGraphOf(circuit);
  const distances = new Int32Array(size).fill(UNOBSERVABLE);
  for (let end = 0; end < endpointEdges.length; end++)
    if (observed[end] === 1) distances[endpointEdges[end] >> 1] = 0;
  const start = new Int32Array(size + 1);
  const readers = new Int32Array(2 * size);
  let count = 0;
  let farthest = 0;
  for (let place = 2 * size - 1; place >= 2; place--) {
    const reader = place >> 1;
    const node = operands[place] >> 1;
    if (operations[reader] === Operation.Source || distances[reader] === UNOBSERVABLE || node === 0) continue;
    const distance = distances[reader] + (operations[reader] === Operation.Buffer ? 0 : 1);
    if (distance < distances[node]) distances[node] = distance;
    if (distance > farthest) farthest = distance;
    start[node + 1]++;
    readers[count++] = place;
  }
  for (let node = 0; node < size; node++) start[node + 1] += start[node];
  // Two counting sorts: by distance, then by the node that is read.
  const nextAtDistance = new Int32Array(farthest + 2);
  for (let at = 0; at < count; at++) nextAtDistance[distances[readers[at] >> 1] + 1]++;
  for (let distance = 0; distance <= farthest; distance++)
    nextAtDistance[distance + 1] += nextAtDistance[distance];
  const nearestFirst = new Int32Array(count);
  for (let at = count - 1; at >= 0; at--)
    nearestFirst[nextAtDistance[distances[readers[at] >> 1]]++] = readers[at];
  const next = start.slice();
  const places = new Int32Array(count);
  for (let at = 0; at < count; at++) places[next[operands[nearestFirst[at]] >> 1]++] = nearestFirst[at];
  return { distances, start, places };
}

const byObserved = perCircuit(() => new Map<string, Fanout>());

/** `observed` is by endpoint. */
export function fanoutOf(circuit: Circuit, observed: Uint8Array): Fanout {
  const known = byObserved(circuit);
  const key = observed.join('');
  const fanout = known.get(key) ?? build(circuit, observed);
  known.set(key, fanout);
  return fanout;
}

/** Tests whether a node is in a stem's fan-out cone. The latest stem's cone is cached. */
export class FanoutCone {
  private stem = -1;
  /** A node is in that cone while its mark equals `turn`. */
  private readonly marks: Int32Array;
  private readonly stack: Int32Array;
  private turn = 0;

  constructor(private readonly fanout: Fanout) {
    this.marks = new Int32Array(fanout.distances.length);
    this.stack = new Int32Array(fanout.distances.length);
  }

  holds(stem: number, node: number): boolean {
    if (node <= stem) return node === stem;
    if (stem !== this.stem) this.mark(stem);
    return this.marks[node] === this.turn;
  }

  private mark(stem: number): void {
    const { marks, stack } = this;
    const { start, places } = this.fanout;
    const turn = ++this.turn;
    this.stem = stack[0] = stem;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      for (let at = start[node], end = start[node + 1]; at < end; at++) {
        const reader = places[at] >> 1;
        if (marks[reader] === turn) continue;
        marks[reader] = turn;
        stack[top++] = reader;
      }
    }
  }
}
