/**
 * The collapsed transition faults, in the order of their fan-out-free regions. A fault's code is 2 × its line, plus
 * the value that the line's driver is slow to reach. Elsewhere a fault is its place in this list.
 */
import { perCircuit } from '../../circuit/derived';
import { faultGraphOf, Operation, OUTPUT, type FaultGraph } from './graph';

export const NO_READER = -1;

export interface CollapsedFaults {
  readonly codes: Int32Array;
  /** For each collapsed fault, the number of uncollapsed faults that it represents. */
  readonly weights: Int32Array;
  /** For each fault, the stem of its fan-out-free region. The array is sorted. */
  readonly stems: Int32Array;
  /** The collapsed fault of each site, indexed by 2 × site, plus 1 for slow-to-rise. */
  readonly ofSite: Int32Array;
  /** For each node, the place in the graph's operands of its only reader, or `NO_READER` for a stem. */
  readonly onlyReaders: Int32Array;
}

/** The node whose value a fault's line carries. */
export function driverOf(operands: Int32Array, code: number): number {
  const pin = (code >> 1) & 3;
  return pin === OUTPUT ? code >> 3 : operands[2 * (code >> 3) + pin] >> 1;
}

/** The place in the graph's operands that a fault's effect enters first, or `NO_READER` on a stem. */
export function firstReaderOf(onlyReaders: Int32Array, code: number): number {
  const pin = (code >> 1) & 3;
  return pin === OUTPUT ? onlyReaders[code >> 3] : 2 * (code >> 3) + pin;
}

function onlyReadersOf({ size, operations, operands, endpointEdges }: FaultGraph): Int32Array {
  const UNREAD = -2;
  const readers = new Int32Array(size).fill(UNREAD);
  for (let place = 0; place < 2 * size; place++) {
    if (operations[place >> 1] === Operation.Source) continue;
    const node = operands[place] >> 1;
    readers[node] = readers[node] === UNREAD ? place : NO_READER;
  }
  for (const edge of endpointEdges) readers[edge >> 1] = NO_READER;
  readers[0] = NO_READER;
  for (let node = 0; node < size; node++) if (readers[node] === UNREAD) readers[node] = NO_READER;
  return readers;
}

export const collapsedFaultsOf = perCircuit((circuit): CollapsedFaults => {
  const graph = faultGraphOf(circuit);
  const { size, siteLines } = graph;
  const onlyReaders = onlyReadersOf(graph);
  const stemOf = new Int32Array(size);
  for (let node = size - 1; node >= 0; node--)
    stemOf[node] = onlyReaders[node] === NO_READER ? node : stemOf[onlyReaders[node] >> 1];
  const sitesOnLine = new Int32Array(4 * size);
  const next = new Int32Array(size + 1);
  for (let site = 0; site < siteLines.length; site++) {
    if (sitesOnLine[siteLines[site] >> 1]++ === 0) next[stemOf[siteLines[site] >> 3] + 1] += 2;
  }
  for (let node = 0; node < size; node++) next[node + 1] += next[node];
  const [codes, weights, stems] = [0, 1, 2].map(() => new Int32Array(next[size]));
  const firstOfLine = new Int32Array(4 * size);
  for (let line = 0; line < sitesOnLine.length; line++) {
    if (sitesOnLine[line] === 0) continue;
    const stem = stemOf[line >> 2];
    firstOfLine[line] = next[stem];
    for (let value = 0; value < 2; value++) {
      const fault = next[stem]++;
      codes[fault] = 2 * line + value;
      weights[fault] = sitesOnLine[line];
      stems[fault] = stem;
    }
  }
  const ofSite = new Int32Array(2 * siteLines.length);
  for (let at = 0; at < ofSite.length; at++)
    ofSite[at] = firstOfLine[siteLines[at >> 1] >> 1] + ((at ^ siteLines[at >> 1]) & 1);
  return { codes, weights, stems, ofSite, onlyReaders };
});
