/** A Liberty cell's pin loads and non-linear delay tables. Current-source models and asynchronous arcs are passed over. */
import { parseUnit } from '../../design/cell-timing';
import type {
  ByDirection,
  CellTiming,
  DelayTable,
  SetupCheck,
  TableArc,
  TimingUnits,
} from '../../design/cell-timing';
import { quoted, type Includer } from '../text';
import { faultAt, groupsOf, withTables, type Attribute, type Group } from './liberty-groups';
import { keyword, readPins, type LibertyPin, type LibertyPins } from './liberty-pins';

const ROW_VARIABLES = ['input_net_transition', 'input_transition_time', 'related_pin_transition'];
const COLUMN_VARIABLES = ['total_output_net_capacitance', 'constrained_pin_transition'];
const DATA_ARC = /^(combinational|three_state_enable)(_rise|_fall)?$/;
const CLOCK_ARC = /^(rising|falling)_edge$/;
const SETUP_CHECK = /^setup_(rising|falling)$/;
const SENSES: Partial<Record<string, number>> = { positive_unate: 1, negative_unate: 2 };
const BOTH_SENSES = 3;

function numbersOf(attribute: Attribute): number[] {
  return (attribute.value.match(/[^\s,\\]+/g) ?? []).map((word) => {
    if (!Number.isFinite(Number(word))) throw faultAt(attribute, `expected a number, not ${quoted(word)}`);
    return Number(word);
  });
}

function byDirection<Value>(read: (direction: string) => Value): ByDirection<Value> {
  return [read('fall'), read('rise')];
}

export function unitsOf({ attributes }: Group): TimingUnits {
  const unit = (name: string, base: 's' | 'f'): number => {
    const stated = attributes.get(name);
    const value = stated ? parseUnit(stated.value, base) : 1;
    if (stated && Number.isNaN(value)) throw faultAt(stated, `${quoted(stated.value)} is no ${name}`);
    return value;
  };
  return { nanoseconds: unit('time_unit', 's'), picofarads: unit('capacitive_load_unit', 'f') };
}

interface Axis {
  readonly points: readonly number[];
  /** The step in the table's flat `values` from one point to the next. */
  readonly stride: number;
}

const NO_AXIS: Axis = { points: [0], stride: 0 };

export class TimingReader {
  private readonly units: TimingUnits;
  private readonly templates = new Map<string, Group | undefined>();

  constructor(
    private readonly library: Group,
    private readonly include: Includer,
  ) {
    this.units = unitsOf(library);
  }

  read(cell: Group): CellTiming {
    const found = readPins(withTables(cell, this.include), groupsOf(this.library, 'type'));
    const arcs: TableArc[] = [];
    const setups: SetupCheck[] = [];
    for (const pin of found.pins) {
      for (const timing of pin.timings) {
        const type = keyword(timing, 'timing_type') || 'combinational';
        const when = timing.attributes.get('when')?.value ?? '';
        const related = relatedPins(found, pin, timing);
        if (SETUP_CHECK.test(type)) {
          const times = byDirection((direction) => this.table(timing, `${direction}_constraint`));
          setups.push(...related.map((clock) => ({ pin: pin.name, clock, when, times })));
        } else if (DATA_ARC.test(type) || CLOCK_ARC.test(type)) {
          const delays = byDirection((direction) => this.table(timing, `cell_${direction}`));
          if (delays.every((table) => table === null)) continue;
          const sense = type.startsWith('combinational') ? keyword(timing, 'timing_sense') : '';
          const arc = {
            to: pin.name,
            isClocked: CLOCK_ARC.test(type),
            senses: SENSES[sense] ?? BOTH_SENSES,
            when,
            delays,
            slews: byDirection((direction) => this.table(timing, `${direction}_transition`)),
          };
          arcs.push(...related.map((from) => ({ ...arc, from })));
        }
      }
    }
    return {
      capacitances: new Map(found.pins.map((pin) => [pin.name, this.capacitance(pin)])),
      arcs,
      setups,
    };
  }

  private capacitance(pin: LibertyPin): ByDirection<number> {
    return byDirection((direction) => {
      const stated =
        pin.attributes.get(`${direction}_capacitance`) ??
        pin.attributes.get('capacitance') ??
        this.library.attributes.get(`default_${keyword(pin, 'direction')}_pin_cap`);
      return stated ? (numbersOf(stated).at(0) ?? 0) * this.units.picofarads : 0;
    });
  }

  private template(name: string): Group | undefined {
    if (!this.templates.has(name)) {
      const group = groupsOf(this.library, 'lu_table_template').find(({ names }) => names[0] === name);
      this.templates.set(name, group && withTables(group, this.include));
    }
    return this.templates.get(name);
  }

  private table(timing: Group, type: string): DelayTable | null {
    const table = groupsOf(timing, type).at(0);
    const stated = table?.attributes.get('values');
    if (!table || !stated) return null;
    const values = numbersOf(stated);
    const template = this.template(table.names[0]);
    if (!template && values.length > 1)
      throw faultAt(table, `there is no lu_table_template ${quoted(table.names.join())}`);
    let [rows, columns, size] = [NO_AXIS, NO_AXIS, 1];
    for (const dimension of [3, 2, 1]) {
      const variable = template ? keyword(template, `variable_${dimension}`) : '';
      const index =
        table.attributes.get(`index_${dimension}`) ?? template?.attributes.get(`index_${dimension}`);
      if (variable === '' || !index) continue;
      const unit = variable.endsWith('capacitance') ? this.units.picofarads : this.units.nanoseconds;
      const points = numbersOf(index).map((point) => point * unit);
      if (points.some((point, at) => at > 0 && point <= points[at - 1]))
        throw faultAt(index, 'the entries of an index must rise');
      // Any other variable, such as a second output's load, stays at its first entry.
      if (ROW_VARIABLES.includes(variable)) rows = { points, stride: size };
      else if (COLUMN_VARIABLES.includes(variable)) columns = { points, stride: size };
      size *= points.length;
    }
    if (size !== values.length || size === 0)
      throw faultAt(stated, `this table has ${values.length} values, and its indices call for ${size}`);
    return {
      rows: rows.points,
      columns: columns.points,
      values: rows.points.flatMap((_, row) =>
        columns.points.map(
          (_, column) => values[row * rows.stride + column * columns.stride] * this.units.nanoseconds,
        ),
      ),
    };
  }
}

/** A bus that is as wide as the pin's own is related bit by bit. */
function relatedPins({ vectors }: LibertyPins, pin: LibertyPin, { attributes }: Group): string[] {
  const names = (attribute: string): string[] => attributes.get(attribute)?.value.match(/\S+/g) ?? [];
  const width = (): number =>
    [...vectors.values()].find((members) => members.includes(pin.name))?.length ?? 0;
  return [
    ...names('related_pin').flatMap((name) => {
      const members = vectors.get(name);
      return members?.length === width() ? members[pin.bit] : (members ?? name);
    }),
    ...names('related_bus_pins').flatMap((name) => vectors.get(name) ?? name),
  ];
}
