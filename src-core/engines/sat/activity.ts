import { grown } from '../arrays';
import { ACTIVITY_DECAY } from './tuning';

const RESCALE_ABOVE = 1e100;

/**
 * VSIDS (Moskewicz and others, "Chaff", 2001): how much each node took part in recent conflicts, with a heap of the
 * most active.
 */
export class Activity {
  scores = new Float64Array(0);
  /** For each node, its place in the heap plus one, or 0 if it is not there. */
  private places = new Int32Array(0);
  private readonly heap: number[] = [];
  private increment = 1;

  reserve(nodes: number): void {
    if (nodes <= this.scores.length) return;
    this.scores = grown(this.scores, nodes);
    this.places = grown(this.places, nodes);
  }

  reset(nodes: number): void {
    this.clearHeap();
    this.scores.fill(0, 0, nodes);
    this.increment = 1;
  }

  bump(node: number): void {
    this.scores[node] += this.increment;
    if (this.places[node] > 0) this.siftUp(node, this.places[node] - 1);
  }

  decay(): void {
    this.increment /= ACTIVITY_DECAY;
    if (this.increment < RESCALE_ABOVE) return;
    const { scores } = this;
    // Zeros are skipped, because memory pages that were never written take no memory.
    for (let node = 0; node < scores.length; node++) if (scores[node] > 0) scores[node] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  offer(node: number): void {
    if (this.places[node] === 0) this.siftUp(node, this.heap.length);
  }

  clearHeap(): void {
    for (const node of this.heap) this.places[node] = 0;
    this.heap.length = 0;
  }

  /** Takes the most active node off the heap; 0 when it is empty. */
  take(): number {
    const { heap, places, scores } = this;
    const last = heap.pop();
    if (last === undefined) return 0;
    const top = heap.length > 0 ? heap[0] : last;
    places[top] = 0;
    if (top === last) return top;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[last]) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(last, place);
    return top;
  }

  private siftUp(node: number, from: number): void {
    const { heap, scores } = this;
    let place = from;
    while (place > 0 && scores[heap[(place - 1) >> 1]] < scores[node]) {
      this.put(heap[(place - 1) >> 1], place);
      place = (place - 1) >> 1;
    }
    this.put(node, place);
  }

  private put(node: number, place: number): void {
    this.heap[place] = node;
    this.places[node] = place + 1;
  }
}
