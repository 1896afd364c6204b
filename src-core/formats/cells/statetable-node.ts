/** Finds the flip-flop or latch that one internal node of a state table behaves as. */
import type { CellStore } from '../../design/cell';
import { not, substitute, type Formula } from '../../design/formula';
import { decompose } from '../logic/decompose';
import { MAX_TABLE_VARIABLES, TruthTables } from '../logic/truth-table';
import { faultAt } from './liberty-groups';
import type { Statetable, TableRow } from './statetable-rows';

/** What the clock does: it rises, falls, or stays low or high. */
type ClockEvent = 'R' | 'F' | 'L' | 'H';

const EVENTS: readonly ClockEvent[] = ['R', 'F', 'L', 'H'];
const EVENTS_OF_VALUE: Readonly<Record<string, string>> = {
  '-': 'RFLH',
  R: 'R',
  F: 'F',
  '~R': 'FLH',
  '~F': 'RLH',
  L: 'FL',
  H: 'RH',
};

/** Truth tables of where the node becomes 1, where it becomes 0, and where no row applies. */
interface Outcome {
  readonly one: bigint;
  readonly zero: bigint;
  readonly unsaid: bigint;
}

/** A variable of the truth tables at a value. */
type Level = readonly [variable: number, value: boolean];

class NodeReader {
  private readonly rows: readonly TableRow[];
  private readonly clock: number | undefined;
  /** By variable of the truth tables. */
  private readonly columns: number[];
  private readonly tables: TruthTables;
  private readonly own: number;

  constructor(
    private readonly table: Statetable,
    private readonly node: number,
  ) {
    this.rows = table.rows.filter(({ next }) => next[node] !== '-');
    const columnsWith = (value: RegExp): number[] =>
      [...table.columns.keys()].filter((column) => this.rows.some(({ given }) => value.test(given[column])));
    const clocks = columnsWith(/[RF]/);
    if (clocks.length > 1) this.refuse('has several clocks');
    this.clock = clocks.at(0);
    this.columns = [
      ...columnsWith(/[LH]/).filter((column) => column !== this.clock && column !== node),
      node,
    ];
    if (this.columns.length > MAX_TABLE_VARIABLES)
      this.refuse(`depends on more than ${MAX_TABLE_VARIABLES} signals`);
    this.tables = new TruthTables(this.columns.length);
    this.own = this.columns.length - 1;
  }

  readFlipFlopOrLatch(): CellStore {
    return this.clock === undefined ? this.latch() : this.flipFlop(this.clock);
  }

  private flipFlop(clock: number): CellStore {
    const { tables, node } = this;
    const edges = EVENTS.slice(0, 2).filter((edge) =>
      this.rows.some(({ given, next }) => given[clock] === edge && /[LH]/.test(next[node])),
    );
    if (edges.length !== 1) this.refuse('does not store on exactly one clock edge');
    const idle = EVENTS.filter((event) => event !== edges[0]).map((event) => this.outcome(event));
    const quiet = idle.reduce((all, outcome) => all & this.holding(outcome), tables.all);
    const inactive = this.levelsOf(quiet);
    if (this.at(quiet, inactive) !== tables.all) this.refuse('changes between clock edges');
    const { one, zero } = this.outcome(edges[0]);
    if (this.at(one | zero, inactive) !== tables.all) this.refuse('has no value after some clock edges');
    return {
      name: this.table.columns[node],
      isLatch: false,
      data: this.formula(this.at(one, inactive)),
      clock: edges[0] === 'R' ? clock : not(clock),
      asynchronous: inactive.map((level) => this.forcing(idle[1], level, inactive)),
    };
  }

  private latch(): CellStore {
    const { tables } = this;
    const outcome = this.outcome('L');
    const quiet = this.holding(outcome);
    const levels = this.levelsOf(quiet);
    const forcings = levels.map((level) => this.forcing(outcome, level, levels));
    const inactive = levels.filter((_, place) => forcings[place].value !== null);
    const enable = tables.not(this.at(quiet, inactive));
    const [one, zero] = [outcome.one, outcome.zero].map((table) =>
      [this.own, ...tables.support(enable)].reduce(
        (rest, variable) => tables.cofactor(rest, variable, false) | tables.cofactor(rest, variable, true),
        this.at(table, inactive) & enable,
      ),
    );
    if (quiet === 0n || one !== tables.not(zero)) this.refuse('is neither a flip-flop nor a data latch');
    return {
      name: this.table.columns[this.node],
      isLatch: true,
      data: this.formula(one),
      clock: this.formula(enable),
      asynchronous: forcings.filter(({ value }) => value !== null),
    };
  }

  private outcome(event: ClockEvent): Outcome {
    const { tables, clock } = this;
    const own = tables.variables[this.own];
    let [one, zero, unsaid] = [0n, 0n, tables.all];
    for (const { given, next } of this.rows) {
      if (clock !== undefined && !EVENTS_OF_VALUE[given[clock]].includes(event)) continue;
      const fits = this.columns.reduce((rest, column, variable) => {
        if (given[column] === '-') return rest;
        return rest & (given[column] === 'H' ? tables.variables[variable] : ~tables.variables[variable]);
      }, unsaid);
      const value = next[this.node];
      one |= value === 'H' ? fits : value === 'N' ? fits & own : 0n;
      zero |= value === 'L' ? fits : value === 'N' ? fits & ~own : 0n;
      unsaid &= ~fits;
    }
    return { one, zero, unsaid };
  }

  /** Where the node keeps whichever value it has. */
  private holding({ one, zero, unsaid }: Outcome): bigint {
    return this.at(one | unsaid, [[this.own, true]]) & this.at(zero | unsaid, [[this.own, false]]);
  }

  /** The literals that hold throughout the region. */
  private levelsOf(region: bigint): Level[] {
    return this.tables
      .support(region)
      .flatMap((variable) => [false, true].map((value): Level => [variable, value]))
      .filter(([variable, value]) => this.at(region, [[variable, !value]]) === 0n);
  }

  /** What happens when one pin alone leaves its inactive level. */
  private forcing({ one, zero }: Outcome, level: Level, all: readonly Level[]): CellStore['asynchronous'][0] {
    const [variable, inactive] = level;
    const levels = all.map((other): Level => (other === level ? [variable, !inactive] : other));
    const isAlways = (table: bigint): boolean => this.at(table, levels) === this.tables.all;
    const column = this.columns[variable];
    return { when: inactive ? not(column) : column, value: isAlways(one) ? 1 : isAlways(zero) ? 0 : null };
  }

  private at(table: bigint, levels: readonly Level[]): bigint {
    return levels.reduce((rest, [variable, value]) => this.tables.cofactor(rest, variable, value), table);
  }

  private formula(table: bigint): Formula {
    return substitute(decompose(this.tables, table), (variable) => this.columns[variable]);
  }

  private refuse(reason: string): never {
    throw faultAt(this.table.at, `${this.table.columns[this.node]} ${reason}`);
  }
}

/** The variables of its formulas are the table's columns. */
export function storeOfNode(table: Statetable, node: number): CellStore {
  return new NodeReader(table, node).readFlipFlopOrLatch();
}
