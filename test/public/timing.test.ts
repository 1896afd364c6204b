import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { readDesign } from '../../src-core/formats/read-design';
import { timingOf } from '../../src-core/timing/design-timing';
import { eventOf, FALL, pointOfEndpoint, RISE } from '../../src-core/timing/graph';
import { arrivalsOf, endpointTimings } from '../../src-core/timing/static-timing';
import { scratch } from '../support/cli';
import { fileOf } from '../support/designs';
import { LIBRARIES, sharedFile } from '../support/shared-designs';

async function timed(netlist, library, sdfFile, sdcFile) {
  const files = { netlists: [netlist], libraries: [sharedFile(library)], top: null, encoding: 'binary' };
  const circuit = circuitOf(await readDesign(files));
  return { circuit, ...timingOf({ circuit, sdfFile, sdcFile }) };
}

const textOf = ({ bytes }) => new TextDecoder().decode(bytes);

/** Where flip-flops steer their own clock, OpenSTA sees a loop and cuts it in the data logic. So it gets no clock tree. */
const withoutClockTree = (netlist, sdf) => ({
  'top.v': netlist.replace(/\.(CLK|CLK_N)\([^)]*\)/g, '.$1(wb_clk_i)'),
  'top.sdf': sdf.replace(/^ *\(INTERCONNECT \S+ \S+\.CLK(_N)? .*\n/gm, ''),
});

/** By direction, and then by flip-flop or output: when the data is required, and when it arrives. */
function openSta({ top, netlist, library, sdf, sdc }) {
  const report = (edge) => `puts "=== ${edge}"
    report_checks -${edge}_to [concat [all_registers -data_pins] [all_outputs]] -group_count 1000 -format end -digits 5`;
  // It reads neither arrays of instances, which are fill cells here, nor supply pins.
  const plain = textOf(netlist)
    .replace(/^ *\S+ \S+ *\[\d+:\d+\] *\([^;]*;/gm, '')
    .replace(/\.(VGND|VNB|VPB|VPWR)\(\w*\),?\s*/g, '')
    .replace(/,\s*\);/g, ');');
  const folder = scratch({
    // It would add the library's default wire load.
    'cells.lib': textOf(sharedFile(library)).replace(/default_wire_load\s*:.*/, ''),
    ...(sdf ? withoutClockTree(plain, textOf(sdf)) : { 'top.v': plain }),
    'run.tcl': `read_liberty cells.lib\nread_verilog top.v\nlink_design ${top}\n${sdc}
      ${sdf ? 'read_sdf top.sdf' : ''}\n${report('fall')}\n${report('rise')}\nexit`,
  });
  const sta = spawnSync('sta', ['-no_splash', 'run.tcl'], {
    cwd: folder(),
    encoding: 'utf8',
    timeout: 60_000,
  });
  if (sta.error) throw new Error(`This test needs OpenSTA: ${sta.error.message}`);
  return sta.stdout
    .split(/^=== \w+$/m)
    .slice(1)
    .map((part) => {
      const rows = part.matchAll(/^(\S+?)(?:\/D)? \(\S+\)\s+(-?[\d.]+)\s+(-?[\d.]+)\s/gm);
      return new Map(
        [...rows].map(([, name, required, arrival]) => [
          name,
          [required, arrival].map((time) => time - PERIOD * Math.floor(arrival / PERIOD)),
        ]),
      );
    });
}

const PERIOD = 100;
const ports = 'set_input_delay 0 -clock clk [all_inputs]\nset_output_delay 0 -clock clk [all_outputs]';
const PLAIN = `create_clock -name clk -period ${PERIOD} [get_ports clk]\n${ports}`;
const LOADED = `${PLAIN}
  set_clock_transition 0.2 [get_clocks clk]
  set_clock_uncertainty 0.25 [get_clocks clk]
  set_input_delay [expr 0.1 * 3] -clock clk [get_ports req_msg*]
  set_input_transition 0.4 [get_ports req_val]
  set_driving_cell -lib_cell sky130_fd_sc_hd__inv_1 -input_transition_rise 0.1 -input_transition_fall 0.3 [get_ports req_msg*]
  set_output_delay 1.5 -clock clk [get_ports resp_msg]
  set_load 0.05 [all_outputs]
  set_case_analysis 0 [get_ports reset]
  set_case_analysis 1 [get_ports resp_rdy]`;
/** An ideal clock at every flip-flop, so that all store at the same time. */
const EVERY_CLOCK = `create_clock -name clk -period ${PERIOD} [get_pins */CLK]
  create_clock -name inverse -period ${PERIOD} -waveform {${PERIOD / 2} ${PERIOD}} [get_pins */CLK_N]\n${ports}`;

describe('against OpenSTA', () => {
  it.each([
    ['gcd', 'verilog/openroad/gcd_sky130hd.v', 'tables', LIBRARIES.sky130, null, PLAIN],
    ['gcd', 'verilog/openroad/gcd_sky130hd.v', 'loads and cases', LIBRARIES.sky130, null, LOADED],
    ['gcd', 'verilog/openroad/gcd_ihp.v', 'conditional arcs', LIBRARIES.ihp, null, PLAIN],
    ['aes_cipher_top', 'designs/aes_sky130hd.v.gz', 'tables', LIBRARIES.sky130, null, PLAIN],
    [
      'housekeeping',
      'designs/housekeeping.v.gz',
      'its SDF',
      LIBRARIES.sky130,
      'designs/housekeeping.sdf.gz',
      EVERY_CLOCK,
    ],
  ])(
    '%s (%s) with %s arrives within 2 percent at every flip-flop',
    async (top, path, _, library, sdfPath, sdc) => {
      const [netlist, sdf] = [sharedFile(path), sdfPath && sharedFile(sdfPath)];
      const { circuit, graph } = await timed(netlist, library, sdf, fileOf('top.sdc', sdc));
      const expected = openSta({ top, netlist, library, sdf, sdc });
      const arrivals = arrivalsOf(graph);
      const names = [...circuit.outputs, ...circuit.flipFlops].map(({ name }) => name);
      const misses = [];
      names.forEach((name, endpoint) => {
        for (const direction of [FALL, RISE]) {
          const own = [
            graph.required[eventOf(endpoint, direction)],
            arrivals[eventOf(pointOfEndpoint(graph, endpoint), direction)],
          ];
          const theirs = expected[direction].get(name);
          const isClose = (a, b) => Math.abs(a - b) <= 0.02 * Math.abs(b) + 1e-4;
          const agrees = theirs
            ? isClose(own[1], theirs[1]) && isClose(PERIOD - own[0], PERIOD - theirs[0])
            : own[1] === -Infinity;
          if (!agrees) misses.push(`${name} ${direction}: ${own} against ${theirs}`);
        }
      });
      expect(expected[RISE].size).toBeGreaterThan(circuit.flipFlops.length);
      expect(misses).toEqual([]);
    },
  );
});

it("reads b15 with PrimeTime's SDF", async () => {
  const netlist = sharedFile('designs/b15_2ig.v.gz');
  const { graph, warnings } = await timed(netlist, LIBRARIES.b15, sharedFile('designs/b15_2ig.sdf.gz'), null);
  expect(warnings).toEqual([]);
  expect(graph.unit).toBe('ns');
  expect(endpointTimings(graph).filter(({ arrival }) => arrival > 0.1).length).toBeGreaterThan(417);
});

it.each([
  ['aes_sky130hd', 3.74, 0, [/:2: set_all_input_output_delays is not understood/]],
  [
    'housekeeping',
    25,
    4,
    [
      /:11: set_propagated_clock is not applied/,
      /:570: set_timing_derate is not applied/,
      /different clocks/,
    ],
  ],
])('reads the constraints of %s', async (name, period, exceptions, notes) => {
  const { graph, warnings } = await timed(
    sharedFile(`designs/${name}.v.gz`),
    LIBRARIES.sky130,
    null,
    sharedFile(`designs/${name}.sdc`),
  );
  expect(graph.period).toBe(period);
  expect(graph.exceptions).toHaveLength(exceptions);
  expect(warnings).toEqual(notes.map((note) => expect.stringMatching(note)));
});
