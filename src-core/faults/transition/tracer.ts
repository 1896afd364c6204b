/**
 * Extracts a justification from a pair that detects a fault: fault-free values along one propagation path that make any
 * pair detect it. They are the fault's target in compaction, which may justify them in any way.
 */
import { FanoutCone } from './fanout';
import { driverOf, firstReaderOf, NO_READER } from './fault-list';
import { Operation } from './graph';
import type { TransitionSimulator } from './simulator';

/** A required value: 2 × the edge that must be 1, plus 1 for v2 (0 for v1). */
export type EdgeValue = number;

export class Tracer {
  private readonly cone: FanoutCone;
  /** A node's faulty value is justified once its mark equals `turn`. */
  private readonly marks: Int32Array;
  private turn = 0;

  constructor(private readonly simulator: TransitionSimulator) {
    this.cone = new FanoutCone(simulator.region.fanout);
    this.marks = new Int32Array(simulator.region.graph.size);
  }

  /** The lane must detect the fault. */
  trace(fault: number, lane: number): EdgeValue[] {
    const { simulator } = this;
    const { operations, operands } = simulator.region.graph;
    const { codes, stems, onlyReaders } = simulator.region.faults;
    const code = codes[fault];
    const driver = driverOf(operands, code);
    const values = [2 * (2 * driver + (code & 1)), this.goodValue(driver, lane)];
    for (let place = firstReaderOf(onlyReaders, code); place !== NO_READER; place = onlyReaders[place >> 1])
      if (
        operations[place >> 1] === Operation.And ||
        simulator.region.mayBeUnknown[operands[place ^ 1] >> 1] === 1
      )
        values.push(this.goodValue(operands[place ^ 1] >> 1, lane));
    simulator.withEffect(fault, lane, (faulty, last) => {
      if (last !== stems[fault]) this.justify(stems[fault], last, faulty, lane, values);
    });
    return values;
  }

  private goodValue(node: number, lane: number): EdgeValue {
    return 2 * (2 * node + ((this.simulator.second[2 * node + 1] >> lane) & 1)) + 1;
  }

  /** Adds the fault-free value at `last`, and the fault-free values that justify the opposite, faulty value there. */
  private justify(stem: number, last: number, faulty: Int32Array, lane: number, values: EdgeValue[]): void {
    const { cone, marks } = this;
    const { operations, operands } = this.simulator.region.graph;
    const turn = ++this.turn;
    const waiting = [last];
    const isZero = (edge: number): boolean => ((faulty[edge ^ 1] >> lane) & 1) === 1;
    const costOf = (edge: number): number =>
      marks[edge >> 1] === turn ? 0 : cone.holds(stem, edge >> 1) ? 2 : 1;
    const need = (edge: number): void => {
      if (edge >> 1 === 0 || marks[edge >> 1] === turn) return;
      marks[edge >> 1] = turn;
      waiting.push(edge >> 1);
    };
    values.push(this.goodValue(last, lane));
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      if (node === stem || !cone.holds(stem, node)) {
        values.push(this.goodValue(node, lane));
        continue;
      }
      const a = operands[2 * node];
      const b = operands[2 * node + 1];
      if (operations[node] !== Operation.Xor && isZero(2 * node))
        need(!isZero(b) || (isZero(a) && costOf(a) <= costOf(b)) ? a : b);
      else {
        need(a);
        need(b);
      }
    }
  }
}
