/** The SDC commands that affect set-up paths. Those only for hold times or the minimum corner are ignored. */
import { parseUnit, type TimingUnits } from '../../design/cell-timing';
import { quoted } from '../../formats/text';
import {
  Constraints,
  EITHER_DIRECTION,
  NO_CLOCK,
  type Clock,
  type ObjectKind,
  type PortDelay,
  type RuleStage,
} from '../constraints';
import { DIRECTIONS, FALL, RISE } from '../graph';
import { isClocked, NO_NODE, type Wiring } from '../wiring';
import { ObjectFinder, type QueryHost } from './objects';
import { Options } from './options';
import type { Procedure } from './tcl';
import { numberOf } from './tcl-expr';
import { TclError } from './tcl-syntax';

const CORNERS = 'rise fall min max';
const PATH_OPTIONS = `setup hold rise fall reset_path ${['from=', 'through=', 'to='].map((name) => `${name} rise_${name} fall_${name}`).join(' ')}`;
const PORT_DELAY_OPTIONS = `${CORNERS} clock= clock_fall add_delay network_latency_included source_latency_included`;
const CASE_VALUES = new Map([
  ['0', 0],
  ['zero', 0],
  ['1', 1],
  ['one', 1],
]);

export class SdcCommands {
  readonly constraints = new Constraints();
  private readonly finder: ObjectFinder;
  private units: TimingUnits;

  constructor(
    private readonly wiring: Wiring,
    host: QueryHost,
  ) {
    this.finder = new ObjectFinder(wiring, this.constraints.clocks, host);
    this.units = wiring.design.library.units() ?? { nanoseconds: 1, picofarads: 1 };
  }

  all(): Record<string, Procedure> {
    const { inputDelays, outputDelays } = this.constraints;
    const table: Record<string, [known: string, apply: (options: Options) => void]> = {
      set_units: [
        'time= capacitance= resistance= voltage= current= power=',
        (options) => this.setUnits(options),
      ],
      create_clock: [
        'name= period= waveform= add',
        (options) => this.createClock(options, this.time(options.value('period'))),
      ],
      create_generated_clock: [
        'name= source= master_clock= divide_by= multiply_by= edges= duty_cycle= invert combinational add',
        (options) => this.createClock(options, this.generatedPeriod(options)),
      ],
      set_clock_transition: [CORNERS, (options) => this.setOnClocks(options, 'slew')],
      set_clock_uncertainty: ['setup hold', (options) => this.setOnClocks(options, 'uncertainty')],
      set_clock_groups: [
        'name= group= asynchronous logically_exclusive physically_exclusive',
        (options) => this.groupClocks(options),
      ],
      set_input_delay: [PORT_DELAY_OPTIONS, (options) => this.setPortDelay(options, inputDelays)],
      set_output_delay: [PORT_DELAY_OPTIONS, (options) => this.setPortDelay(options, outputDelays)],
      set_load: ['min max pin_load wire_load', (options) => this.setLoad(options)],
      set_input_transition: [CORNERS, (options) => this.setInputSlew(options)],
      set_driving_cell: [
        'min max lib_cell= library= pin= from_pin= input_transition_rise= input_transition_fall= no_design_rule dont_scale',
        (options) => this.setDrivingCell(options),
      ],
      set_case_analysis: ['', (options) => this.setCase(options)],
      set_false_path: [
        PATH_OPTIONS,
        (options) => {
          options.expect(0);
          this.addRule(options, Infinity);
        },
      ],
      set_multicycle_path: [
        `${PATH_OPTIONS} start end`,
        (options) => this.addRule(options, numberOf(options.expect(1)[0])),
      ],
    };
    const commands = Object.entries(table).map(([name, [known, apply]]): [string, Procedure] => [
      name,
      (args) => {
        const options = new Options(name, args, known);
        if (!options.isOnly('min', 'max') && !options.isOnly('hold', 'setup')) apply(options);
        return '';
      },
    ]);
    return { ...this.finder.commands(), ...Object.fromEntries(commands) };
  }

  private time(text: string | undefined): number {
    if (text === undefined) throw new TclError('create_clock needs -period');
    return numberOf(text) * this.units.nanoseconds;
  }

  private indices(text: string, kind: ObjectKind): number[] {
    return this.finder.resolve(text, [kind]).map(({ index }) => index);
  }

  private nodes(text: string): number[] {
    const objects = this.finder.resolve(text, ['port', 'pin', 'net']);
    return objects.map((object) => this.finder.nodeOf(object)).filter((node) => node !== NO_NODE);
  }

  private setUnits(options: Options): void {
    const unit = (name: string, base: 's' | 'f', present: number): number => {
      const text = options.value(name);
      const value = text === undefined ? present : parseUnit(text, base);
      if (Number.isNaN(value)) throw new TclError(`${quoted(text ?? '')} is no unit of ${name}`);
      return value;
    };
    this.units = {
      nanoseconds: unit('time', 's', this.units.nanoseconds),
      picofarads: unit('capacitance', 'f', this.units.picofarads),
    };
  }

  /** Without `-add`, the new clock replaces any others on its sources. */
  private createClock(options: Options, period: number): void {
    const { clocks } = this.constraints;
    const sources = options.plain.join(' ');
    const first = this.finder.resolve(sources, ['port', 'pin', 'net']).at(0);
    const name = options.value('name') ?? (first && this.finder.nameOf(first));
    if (name === undefined) throw new TclError('a clock needs a name or a source');
    if (!(period > 0)) throw new TclError(`the period of ${name} is not above 0`);
    const nodes = this.nodes(sources);
    for (const clock of options.has('add') ? [] : clocks) {
      const kept = clock.nodes.filter((node) => !nodes.includes(node));
      if (kept.length === 0 && clock.nodes.length > 0) clock.isReplaced = true;
      clock.nodes = kept;
    }
    const place = clocks.findIndex((clock) => clock.name === name);
    clocks[place < 0 ? clocks.length : place] = {
      name,
      period,
      nodes,
      slew: 0,
      uncertainty: 0,
      isReplaced: false,
    };
  }

  private generatedPeriod(options: Options): number {
    const named = options.value('master_clock');
    const master =
      named === undefined
        ? this.clockBehind(this.nodes(options.value('source') ?? ''))
        : this.constraints.clocks.at(this.indices(named, 'clock').at(0) ?? Infinity);
    if (!master) throw new TclError('a generated clock has no master clock');
    const edges = options.value('edges')?.trim().split(/\s+/).map(numberOf);
    if (edges) return (master.period * (edges[edges.length - 1] - edges[0])) / 2;
    return (master.period * (options.number('divide_by') ?? 1)) / (options.number('multiply_by') ?? 1);
  }

  /** The nearest clock in the fan-in of these nodes. */
  private clockBehind(nodes: readonly number[]): Clock | undefined {
    const { wiring } = this;
    const reached = new Set(nodes);
    for (const node of reached) {
      const clock = this.constraints.clocks.find((each) => each.nodes.includes(node));
      if (clock) return clock;
      for (const driver of wiring.driversOf(node)) {
        const instance = wiring.ownerOf(driver);
        if (!isClocked(wiring.design.instances.cellOf(instance)))
          for (const pin of wiring.pinsOf(instance)) reached.add(wiring.nodeAt(pin));
      }
    }
    return undefined;
  }

  private setOnClocks(options: Options, field: 'slew' | 'uncertainty'): void {
    const [value, clocks] = options.expect(2);
    // One slew serves both edges, and nearly all flip-flops take the rising one.
    if (options.isOnly('fall', 'rise')) return;
    for (const clock of this.indices(clocks, 'clock'))
      this.constraints.clocks[clock][field] = this.time(value);
  }

  private groupClocks(options: Options): void {
    options.expect(0);
    const groups = options.given.flatMap(([name, clocks]) =>
      name === 'group' ? [this.indices(clocks, 'clock')] : [],
    );
    if (groups.length > 0) this.constraints.clockGroups.push(groups);
  }

  private setPortDelay(options: Options, delays: Map<number, PortDelay[]>): void {
    const [value, ports] = options.expect(2);
    const named = options.value('clock');
    const clock = named === undefined ? NO_CLOCK : this.indices(named, 'clock').at(0);
    if (clock === undefined) return;
    const directions = DIRECTIONS.filter((direction) => options.directions & (1 << direction));
    const added = directions.map((direction) => ({
      clock,
      isClockFall: options.has('clock_fall'),
      direction,
      delay: this.time(value),
    }));
    for (const port of this.indices(ports, 'port')) {
      const kept = delays
        .get(port)
        ?.filter(({ direction }) => options.has('add_delay') || !directions.includes(direction));
      delays.set(port, [...(kept ?? []), ...added]);
    }
  }

  private setLoad(options: Options): void {
    const [value, objects] = options.expect(2);
    const load = numberOf(value) * this.units.picofarads;
    for (const object of this.finder.resolve(objects, ['port', 'net'])) {
      const key = `${object.kind} ${object.index} ${Number(object.kind === 'port' && options.has('wire_load'))}`;
      this.constraints.loads.set(key, { node: this.finder.nodeOf(object), load });
    }
  }

  private setInputSlew(options: Options): void {
    const [value, ports] = options.expect(2);
    const { drives } = this.constraints;
    for (const port of this.indices(ports, 'port')) {
      const slew = (direction: number): number =>
        options.directions & (1 << direction) ? this.time(value) : (drives.get(port)?.slews[direction] ?? 0);
      drives.set(port, { slews: [slew(FALL), slew(RISE)] });
    }
  }

  private setDrivingCell(options: Options): void {
    const [ports] = options.expect(1);
    const cell = options.value('lib_cell') ?? '';
    const arcs = this.wiring.design.library
      .timingOf(cell)
      ?.arcs.filter(
        ({ from, to }) => to === (options.value('pin') ?? to) && from === (options.value('from_pin') ?? from),
      );
    if (!arcs?.length)
      throw new TclError(`the libraries have no delays for the driving cell ${quoted(cell)}`);
    const slew = (direction: string): number =>
      this.time(options.value(`input_transition_${direction}`) ?? '0');
    for (const port of this.indices(ports, 'port'))
      this.constraints.drives.set(port, { slews: [slew('fall'), slew('rise')], arcs });
  }

  private setCase(options: Options): void {
    const { wiring } = this;
    const [word, objects] = options.expect(2);
    const value = CASE_VALUES.get(word);
    if (value === undefined) throw new TclError(`set_case_analysis ${quoted(word)} is not understood`);
    for (const object of this.finder.resolve(objects, ['port', 'pin'])) {
      const { kind, index } = object;
      const node = this.finder.nodeOf(object);
      if (kind === 'pin' && !wiring.isOutput(index)) {
        // Case analysis on a module's or model's input applies to the pins inside it, not to the rest of its net.
        const inside = [...wiring.loadsOf(node)].filter((pin) => wiring.isInside(pin, wiring.ownerOf(index)));
        for (const pin of [index, ...inside]) this.constraints.pinValues.set(pin, value);
      } else if (node !== NO_NODE) this.constraints.nodeValues.set(node, value);
    }
  }

  private addRule(options: Options, cycles: number): void {
    const stagesOf = (role: string, kinds: readonly ObjectKind[]): RuleStage[] =>
      options.given.flatMap(([name, text]) => {
        const directions = {
          [role]: EITHER_DIRECTION,
          [`fall_${role}`]: 1 << FALL,
          [`rise_${role}`]: 1 << RISE,
        };
        return name in directions
          ? { objects: this.finder.resolve(text, kinds), directions: directions[name] }
          : [];
      });
    const [from, to] = ['from', 'to'].map((role) => stagesOf(role, ['clock', 'port', 'pin', 'cell']));
    const through = stagesOf('through', ['port', 'pin', 'cell', 'net']);
    if (from.length > 1 || to.length > 1)
      throw new TclError('a timing exception has one -from and one -to at most');
    if (from.length + through.length + to.length === 0)
      throw new TclError('a timing exception needs -from, -through or -to');
    const paths = {
      from: from.at(0) ?? null,
      through,
      to: to.at(0) ?? null,
      endDirections: options.directions,
    };
    const { rules } = this.constraints;
    // `-reset_path` first takes back the earlier exceptions that name the same paths.
    for (let at = rules.length - 1; at >= 0 && options.has('reset_path'); at--)
      if (JSON.stringify({ ...rules[at], cycles }) === JSON.stringify({ cycles, ...paths }))
        rules.splice(at, 1);
    rules.push({ cycles, ...paths });
  }
}
