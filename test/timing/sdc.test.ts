import { describe, expect, test } from 'vitest';
import { endpointName, sourceName } from '../../src-core/circuit/circuit';
import { isExcluded } from '../../src-core/timing/exceptions';
import { NEVER } from '../../src-core/timing/graph';
import { eventsOfFault } from '../../src-core/timing/pin-rows';
import { allPaths } from '../support/oracle';
import { timed } from '../support/timing';

const NETLIST = `module part (i, j, o); input i, j; output o; AND2 g (.A(i), .B(j), .Y(o)); endmodule
module top (fast, slow, a, y); input fast, slow; input [1:0] a; output y;
  BUF tree (.A(slow), .Y(late));
  DFF r (.CK(fast), .RN(1'b1), .D(a[0]), .Q(q));
  part p (.i(q), .j(a[1]), .o(y));
  DFF s (.CK(late), .RN(1'b1), .D(y));
endmodule`;
const CLOCKS =
  'set_units -time ns -capacitance pF; create_clock -period 10 fast; create_clock -name slow -period 40 [get_ports slow]\n';

async function run(sdc) {
  const timing = await timed(NETLIST, { sdc });
  return { ...timing, notes: timing.warnings.filter((text) => text.startsWith('top.sdc')) };
}

describe('Tcl', () => {
  test.each([
    ['set a 5; set p [expr $a/2]', 2],
    ['set a 5; set p [expr {$a / 2.0 + max(1, 2) * (3 > 2 ? 1 : [nothing])}]', 4.5],
    ['set a(x) 3; set k x; set p "$a($k)${k}"; set p [string range $p 0 end-1]', 3],
    ['set p 0; foreach {i j} {1 2 3 4} { incr p [expr $i * $j] }', 14],
    ['for {set p 1} {1} {incr p} { if {$p < 6} continue elseif {$p == 7} { break } else {} }', 7],
    [
      'proc twice {x {y 2}} { global k; return [expr {$x * $y + $k}] }\nset k 1\nset p [twice \\\n 4] ;# nine',
      9,
    ],
    ['if {[info exists ::env(PERIOD)] && $::env(PERIOD)} { set p 1 } else { set p 2 }', 2],
    ['# a comment \\\nset p 1\nset p [llength [list {*}[all_inputs] {a b}]]', 5],
    ['set p [llength [lsearch -inline -all -not -exact [all_inputs] [get_ports fast]]]', 3],
    ['set p [sizeof_collection [remove_from_collection [all_inputs] {a[*] fast}]]', 1],
    [
      'set p [llength [concat [get_ports a] [get_ports a[0]] [get_ports {a\\[1\\]}] [get_ports [format "a\\[%d\\]" 1]]]]',
      5,
    ],
    ['set p [expr [llength [get_cells *]] * 10 + [llength [get_cells -hier *]]]', 45],
    ['set p [llength [get_pins -hier {g/? */CK}]]', 5],
  ])('%s', async (script, period) => {
    const { graph, notes } = await run(`${script}\nset_units -time ns; create_clock -name c -period $p`);
    expect([graph.period, notes]).toEqual([period, []]);
  });

  test('what is not understood is listed once, with its line, and the rest applies', async () => {
    const { graph, notes } = await run(`set_magic 1
      foreach i {1 2} {
        set_magic $i
        set_false_path -from [get_magic] -to s
      }
      exec touch x; source other.sdc
      set_false_path -from [get_ports nothing] -to s
      set_false_path -from [get_cells -filter x *]
      set p 1; set p $::env(P); create_clock -period $p fast
      create_clock -period 2000 slow`);
    expect(notes.map((text) => text.replace('. The command is left out', ''))).toEqual([
      'top.sdc:1: set_magic is not understood, here and on 1 more line.',
      'top.sdc:4: get_magic is not understood.',
      'top.sdc:6: exec is never run, since constraints may touch no file or program.',
      'top.sdc:6: source is never run, since constraints may touch no file or program.',
      'top.sdc:7: no port matches "nothing".',
      'top.sdc:8: get_cells -filter is not understood.',
      'top.sdc:9: the variable ::env(P) has no value, since the environment is never read.',
      'top.sdc:9: the variable p has no value.',
    ]);
    expect(graph).toMatchObject({ period: 2, exceptions: [] });
  });

  test.each([
    ['\nwhile 1 {}', 'top.sdc:2: this takes too many steps'],
    ['proc f {} { f }; f', 'calls are nested more than'],
    ['set a x; while 1 { set a $a$a }', 'a value grows too long'],
    ['\n\nif 1 {\n set a [b', 'top.sdc:3: this "{" is never closed'],
    ['set a ' + '[a '.repeat(5000), 'brackets are nested more than'],
    ['\n', 'the file is empty'],
    ['module top; endmodule', 'this is not SDC'],
  ])('a file that cannot be run to its end is refused: %#', async (sdc, message) => {
    await expect(run(sdc)).rejects.toThrow(message);
  });
});

test("each endpoint has its own clock's period, less its margins", async () => {
  const { arrivals, required, graph } = await run(`${CLOCKS}
    set_clock_uncertainty 1 slow; set_clock_uncertainty -hold 5 fast
    set_input_delay 2 -clock fast [all_inputs -no_clocks]; set_input_delay -rise 3 -clock fast a[0]; set_input_delay -min 9 a[0]
    set_output_delay -max 4 -clock slow y; set_load 0.1 y`);
  expect(graph.period).toBe(10);
  expect(arrivals).toEqual({ y: [8, 7], r: [2, 3], s: [8, 7] });
  expect(required).toEqual({ y: [35, 35], r: [9.5, 9.75], s: [38.5, 38.75] });
});

test('a generated clock takes over from its master', async () => {
  const { required } = await run(`${CLOCKS}create_generated_clock -source tree/A -divide_by 2 tree/Y`);
  expect(required.s[0]).toBe(79.5);
});

test.each([
  ['0 a[1]', [NEVER, NEVER]],
  ['1 [get_pins p/i]', [2, 2]],
  ['1 r/Q', [2, 2]],
])('case analysis %s disables arcs', async (words, expected) => {
  expect((await run(`set_case_analysis ${words}`)).arrivals.y).toEqual(expected);
});

test.each([
  ['set_false_path -from r', 'r>s r>y'],
  ['set_false_path -from r/CK -to [all_outputs]', 'r>y'],
  ['set_false_path -from [get_clocks fast] -to [get_clocks slow]', 'r>s'],
  ['set_false_path -fall_from [get_clocks fast]', ''],
  ['set_false_path -rise_from r/CK', 'r>s r>y'],
  ['set_false_path -fall_from r/CK', ''],
  ['set_false_path -to s; set_false_path -to y; set_multicycle_path 1 -reset_path -to s', 'a[1]>y r>y'],
  ['set_false_path -hold -from r', ''],
  ['set_false_path -through p/j -to s/D', 'a[1]>s'],
  ['set_false_path -through [get_nets q] -through p/o', 'r>s r>y'],
  ['set_false_path -through p/g/Y -through p/g/A', ''],
  ['set_false_path -rise_through p/g/B -to y', 'a[1]+>y'],
  ['set_false_path -fall -to r', 'a[0]->r'],
  ['set_multicycle_path 2 -to s; set_multicycle_path 1 -hold -to s', 'a[1]>s r>s'],
  ['set_multicycle_path 1 -from r -to s; set_multicycle_path 2 -to s', 'a[1]>s'],
  ['set_false_path -to s; set_multicycle_path 1 -from r -to s', 'a[1]>s r>s'],
  ['set_clock_groups -async -group fast -group slow', 'r>s'],
  ['set_input_delay 0 -clock slow a; set_clock_groups -async -group fast', 'a[0]>r r>s'],
])('%s', async (commands, expected) => {
  const { circuit, graph, notes } = await run(CLOCKS + commands);
  const excluded = allPaths(circuit).flatMap((path) => {
    const [fall, rise] = [false, true].map((rising) =>
      isExcluded(graph, eventsOfFault(circuit, graph, { ...path, rising })),
    );
    const mark = fall && rise ? '' : rise ? '+' : '-';
    return fall || rise
      ? `${sourceName(circuit, path.start)}${mark}>${endpointName(circuit, path.endpoint)}`
      : [];
  });
  expect([excluded.sort().join(' '), notes]).toEqual([expected, []]);
});
