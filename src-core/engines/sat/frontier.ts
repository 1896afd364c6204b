/** The J-frontier: false AND nodes that no operand justifies yet, in a heap with the most urgent on top. */
export class Frontier {
  size = 0;
  private readonly nodes: Int32Array;
  private readonly keys: Float64Array;
  /** For each node, its place in the heap plus one, or 0 if it is not there. */
  private readonly places: Int32Array;

  constructor(capacity: number) {
    this.nodes = new Int32Array(capacity);
    this.keys = new Float64Array(capacity);
    this.places = new Int32Array(capacity);
  }

  /** Adds a node, or raises its key if it is in the heap already. A key is never lowered. */
  offer(node: number, key: number): void {
    const { nodes, keys, places } = this;
    let place = places[node] - 1;
    if (place < 0) place = this.size++;
    else if (key <= keys[place]) return;
    for (let parent = (place - 1) >> 1; place > 0 && keys[parent] < key; parent = (place - 1) >> 1) {
      keys[place] = keys[parent];
      places[(nodes[place] = nodes[parent])] = place + 1;
      place = parent;
    }
    keys[place] = key;
    places[(nodes[place] = node)] = place + 1;
  }

  /** The heap must not be empty. */
  take(): number {
    const { nodes, keys, places } = this;
    const top = nodes[0];
    const size = --this.size;
    const key = keys[size];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && keys[child + 1] > keys[child]) child++;
      if (keys[child] <= key) break;
      keys[place] = keys[child];
      places[(nodes[place] = nodes[child])] = place + 1;
      place = child;
    }
    keys[place] = key;
    places[(nodes[place] = nodes[size])] = place + 1;
    places[top] = 0;
    return top;
  }

  clear(): void {
    for (let place = 0; place < this.size; place++) this.places[this.nodes[place]] = 0;
    this.size = 0;
  }
}
