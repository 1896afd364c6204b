import { expect, test } from 'vitest';
import { parseRoute } from '../../src-core/circuit/path';
import { readPathList } from '../../src-core/side-files/path-lists/path-list';
import { LIBRARY } from '../support/cell-library';
import { fileOf, read } from '../support/designs';

const circuit = await read(
  `module top (input ck, rn, se, si, awake, input [1:0] a, output y);
    BUF tree (.A(ck), .Y(root)); AND2 gate (.A(root), .B(awake), .Y(gated));
    SDFF first (.CK(gated), .SE(se), .SI(si), .D(a[0]), .Q(q));
    SDFF second (.CK(gated), .SE(se), .SI(q), .D(q), .Q(p));
    DFFRS third (.CK(gated), .RN(rn), .SN(1'b1), .D(p), .Q(y));
  endmodule`,
  { library: LIBRARY },
);

test.each([
  ['se first/SE', 'se is a scan-enable'],
  ['si first/SI', 'si is a scan-in'],
  ['rn third/RN', 'rn is a set or reset'],
  ['awake gate/B', 'port awake is constant or blocked in test mode, or serves only clocks'],
  ['tree/Y gate/A', 'tree/Y is constant or blocked in test mode, or serves only clocks'],
  ['root gated', 'net root is constant or blocked in test mode, or serves only clocks'],
  ['first/CK first/Q second/SI', 'second/SI is a clock, set, reset, scan or supply pin'],
  ['a first/D', 'a is a bus'],
  ['nothing first/D', 'the netlist has no net or port of that name'],
])('the path %s is left out for a true reason', (line, reason) => {
  const [data, control] = readPathList(fileOf('list', `first/CK first/Q second/D\n${line}`), circuit);
  expect([data.paths.length, control.paths.length]).toEqual([1, 0]);
  expect(control.problem.reason).toContain(reason);
});

test('a path by name gets the same reason', () => {
  expect(() => parseRoute(circuit, ['se'])).toThrow('se is a scan-enable');
});
