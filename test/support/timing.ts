import { Random } from '../../src-core/engines/random';
import { buildGraph } from '../../src-core/timing/build-graph';
import { endpointCount, endpointName } from '../../src-core/circuit/circuit';
import { range } from '../../src-core/engines/arrays';
import { timingOf } from '../../src-core/timing/design-timing';
import { eventOf, pointOfEndpoint } from '../../src-core/timing/graph';
import { arrivalsOf } from '../../src-core/timing/static-timing';
import { fileOf, read } from './designs';

/** A delay of its own for each arc and pair of directions. They are sixteenths, so that sums are exact in any order. */
export function randomTiming(circuit, seed, parts = {}) {
  const random = new Random(seed);
  return buildGraph(circuit, { unit: 'ns', delayOf: () => random.below(32) / 16, ...parts });
}

/** `base + slew + 10 * load` in nanoseconds and picofarads, written in picoseconds and femtofarads. */
const table = (name, base) =>
  `${name} (load_slew) { values ("${1000 * base}, ${1000 * base + 1000}", "${1000 * base + 1000}, ${1000 * base + 2000}"); }`;
const scalar = (name, value) => `${name} (scalar) { values ("${1000 * value}"); }`;
const arc = (from, rise, fall, more, slew = 0) =>
  `timing () { related_pin : "${from}"; ${more} ${table('cell_rise', rise)} ${table('cell_fall', fall)}
    ${scalar('rise_transition', slew)} ${scalar('fall_transition', slew)} }`;
const inputs = (names, load = 0, more = '') =>
  `pin (${names}) { direction : input; capacitance : ${1000 * load}; ${more} }`;
const output = (name, text, ...arcs) =>
  `pin (${name}) { direction : output; function : "${text}"; ${arcs.join(' ')} }`;
const [KEEPS, INVERTS] = ['positive', 'negative'].map((sense) => `timing_sense : ${sense}_unate;`);
const setup = (rise, fall) =>
  `timing () { related_pin : CK; timing_type : setup_rising; ${scalar('rise_constraint', rise)} ${scalar('fall_constraint', fall)} }`;
const CLOCKED = arc('CK', 5, 6, 'timing_type : rising_edge;');

export const TIMED_LIBRARY = `library (timed) {
  time_unit : "1ps";
  capacitive_load_unit (1, ff);
  lu_table_template (load_slew) {
    variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
    index_1 ("0, 100"); index_2 ("0, 1000");
  }
  cell (BUF) { ${inputs('A')} ${output('Y', 'A', arc('A', 1, 1, KEEPS))} }
  cell (INV) { ${inputs('A', 0.1, 'rise_capacitance : 200;')} ${output('Y', '!A', arc('A', 1, 2, INVERTS))} }
  cell (AND2) { ${inputs('A, B')} ${output('Y', 'A B', arc('A', 1, 1, KEEPS, 0.5), arc('B', 2, 2, KEEPS, 0.25))} }
  cell (XOR2) {
    ${inputs('A, B')}
    ${output('Y', 'A^B', arc('A', 1, 2, 'when : "!B";'), arc('A', 3, 4, 'when : "B";'), arc('B', 7, 8, 'timing_sense : non_unate;'))}
  }
  cell (MUX2) { ${inputs('A, B, S')} ${output('Y', '(!S A)+(S B)', arc('A B', 1, 1, KEEPS), arc('S', 2, 2, ''))} }
  cell (MAJ) { ${inputs('A, B, C')} ${output('Y', '(A B)+(A C)+(B C)', arc('A B C', 1, 1, KEEPS))} }
  cell (AOI21) { ${inputs('A1, A2, B')} ${output('Y', '!((A1 A2)+B)', arc('A1 A2 B', 1, 1, INVERTS))} }
  cell (BARE) { ${inputs('A')} ${output('Y', 'A')} }
  cell (DFF) {
    ff (IQ, IQN) { next_state : D; clocked_on : CK; clear : "!RN"; }
    ${inputs('CK, RN')} ${inputs('D', 0, setup(0.25, 0.5))}
    ${output('Q', 'IQ', CLOCKED, arc('RN', 50, 50, 'timing_type : clear;', 9))} ${output('QN', 'IQN', CLOCKED)}
  }
  cell (EDFF) {
    ff (IQ, IQN) { next_state : "(D E)+(IQ !E)"; clocked_on : CK; }
    ${inputs('CK')} ${inputs('D', 0, setup(0.25, 0.5))} ${inputs('E', 0, setup(1, 1))} ${output('Q', 'IQ', CLOCKED)}
  }
}`;

/** The timing of an inline netlist, with each endpoint's `[fall, rise]` arrival and required time by its name. */
export async function timed(netlist, { library = TIMED_LIBRARY, sdf = null, sdc = null, mode = {} } = {}) {
  const circuit = await read(netlist, { library, mode });
  const files = {
    circuit,
    sdfFile: sdf === null ? null : fileOf('top.sdf', sdf),
    sdcFile: sdc === null ? null : fileOf('top.sdc', sdc),
  };
  const timing = timingOf(files);
  const byEndpoint = (times) =>
    Object.fromEntries(
      range(endpointCount(circuit)).map((endpoint) => [
        endpointName(circuit, endpoint),
        [...times.subarray(2 * endpoint, 2 * endpoint + 2)].map((time) => Math.round(time * 1e6) / 1e6),
      ]),
    );
  const arrivals = byEndpoint(
    arrivalsOf(timing.graph).subarray(eventOf(pointOfEndpoint(timing.graph, 0), 0)),
  );
  return { circuit, ...timing, arrivals, required: byEndpoint(timing.graph.required) };
}
