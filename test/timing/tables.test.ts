import { expect, test } from 'vitest';
import { read } from '../support/designs';
import { timed, TIMED_LIBRARY } from '../support/timing';

const top = (body) => `module top (ck, a, b, y); input ck, a, b; output y; ${body} endmodule`;

test('a cell is loaded by every pin on its net, through assignments too, by direction', async () => {
  const { arrivals, graph } = await timed(
    top('BUF u (.A(a), .Y(n)); assign m = n; INV v (.A(m), .Y(y)); INV w (.A(n));'),
  );
  expect(graph.unit).toBe('ns');
  expect(arrivals.y).toEqual([1 + 10 * 0.4 + 2, 1 + 10 * 0.2 + 1]);
});

test('the worst slew at a pin counts, though the slowest path has a better one', async () => {
  const { arrivals } = await timed(top('AND2 u (.A(a), .B(b), .Y(n)); BUF v (.A(n), .Y(y));'));
  expect(arrivals.y).toEqual([3.5, 3.5]);
});

test.each([
  ['b', [8, 7]],
  ["1'b0", [2, 1]],
  ["1'b1", [4, 3]],
])('a conditional arc counts where its condition can hold: B is %s', async (side, expected) => {
  expect((await timed(top(`XOR2 u (.A(a), .B(${side}), .Y(y));`))).arrivals.y).toEqual(expected);
});

test('a held port disables arcs, and takes their slew away', async () => {
  const netlist = top('AND2 u (.A(a), .B(b), .Y(n)); BUF v (.A(n), .Y(y));');
  expect((await timed(netlist, { mode: { hold: [{ port: 'a', value: 1 }] } })).arrivals.y).toEqual([
    3.25, 3.25,
  ]);
});

test('a flip-flop launches from an ideal clock, not from its reset, and has a set-up time', async () => {
  const { arrivals, required, graph } = await timed(
    top('AND2 c (.A(ck), .B(ck), .Y(late)); DFF r (.CK(late), .RN(b), .D(y), .Q(n)); BUF u (.A(n), .Y(y));'),
  );
  expect(arrivals.r).toEqual([7, 6]);
  expect(graph).toMatchObject({ period: 7.5, isPeriodAssumed: true });
  expect(required.r).toEqual([7, 7.25]);
});

test('a flip-flop with an enable has the longer of its set-up times', async () => {
  const sdc = 'create_clock -period 10000 ck';
  expect((await timed(top('EDFF r (.CK(ck), .D(a), .E(b), .Q(y));'), { sdc })).required.r).toEqual([9, 9]);
});

test('cells without tables are named, and count 1 where no cell has any', async () => {
  const mixed = await timed(top('BARE u (.A(a), .Y(n)); BUF v (.A(n), .Y(y));'));
  expect(mixed.warnings).toEqual([expect.stringContaining('No delays are known for BARE')]);
  expect(await timed(top('BARE u (.A(a), .Y(y));'))).toMatchObject({
    delaysFrom: 'cells',
    arrivals: { y: [1, 1] },
    warnings: [],
  });
});

test.each([
  ['"0, 100"', '"0, 100, 200"', /cells.lib:8:\d+: this table has 4 values, and its indices call for 6/],
  ['"0, 100"', '"100, 0"', /cells.lib:6:\d+: the entries of an index must rise/],
  ['"0, 100"', '"0, 1oo"', /cells.lib:6:\d+: expected a number, not "1oo"/],
  ['template (load_slew)', 'template (other)', /there is no lu_table_template "load_slew"/],
  ['"1ps"', '"1 week"', /cells.lib:2:\d+: "1 week" is no time_unit/],
])('a broken table is an error only when delays are needed: %s as %s', async (from, to, message) => {
  const [netlist, library] = [top('BUF u (.A(a), .Y(y));'), TIMED_LIBRARY.replace(from, to)];
  await read(netlist, { library });
  await expect(timed(netlist, { library })).rejects.toThrow(message);
});
