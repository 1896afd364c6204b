import { expect, test } from 'vitest';
import { readPatternFile } from '../../src-core/side-files/pattern-file';
import { bench } from '../support/circuits';

const circuit = bench('INPUT(a); INPUT(b); OUTPUT(q); q = DFF(a); r = DFF(b); s = DFF(r)');
const read = (text, of = circuit) => readPatternFile({ name: 'pairs', bytes: Buffer.from(text) }, of);
const pairs = [
  { v1: { inputs: '01', state: '001' }, v2: { inputs: '11', state: '100' } },
  { v1: { inputs: '00', state: '110' }, v2: { inputs: '10', state: '011' } },
];

test.each([
  [
    'the output of patterns',
    JSON.stringify({ detected: '3', patterns: pairs.map((pair) => ({ ...pair, detects: '2' })) }),
  ],
  ['a bare list', JSON.stringify(pairs, null, 2)],
  ['four columns', 'v1_inputs,v1_state,v2_inputs,v2_state\n01,001,11,100\n00,110,10,011\n'],
  ['no header', '01,001,11,100\n00,110,10,011'],
  ['whole vectors', 'v1\tv2\n01001\t11100\n00110\t10011'],
  ['whole vectors parted by a space', '01001 11100\n00110 10011'],
  [
    'a spreadsheet with a title, other columns and another order',
    '\ufeffLot 7;;\r\n\r\nNo;V2 inputs;V2.state;v1 inputs;v1 state\r\n1;11;100;"=""01""";\'001\r\n;;;;\r\n2; 10 ;011;00;110\r\n',
  ],
])('reads %s', (_, text) => {
  expect(read(text)).toEqual(pairs);
});

test('a circuit without flip-flops needs no state', () => {
  const logic = bench('INPUT(a); OUTPUT(z); z = NOT(a)');
  const expected = [{ v1: { inputs: '0', state: '' }, v2: { inputs: '1', state: '' } }];
  for (const text of [
    '[{"v1": {"inputs": "0"}, "v2": {"inputs": "1"}}]',
    'v1_inputs,v2_inputs\n0,1',
    '0,,1,',
  ]) {
    expect(read(text, logic)).toEqual(expected);
  }
});

test.each([
  ['', 'pairs: the file is empty'],
  ['{"patterns": [\n{"v1": }]}', /^pairs:2.*value expected/],
  ['{"tests": []}', /^pairs:1.*expected a list called "patterns"/],
  [
    `[${JSON.stringify(pairs[0])},\n{"v1": {"inputs": 10}}]`,
    /^pairs:2.*pattern 2: v1.inputs must be a string/,
  ],
  ['01,001,11,100\n01,0X1,11,100', 'pairs:2: pattern 2: v1.state holds "X"'],
  ['v1,v2\n01001,1110X', 'pairs:2: pattern 1: v2.state holds "X"'],
  [
    '1,001,11,100',
    'pairs:1: pattern 1: v1.inputs has 1 bit for 2 inputs (did a spreadsheet drop leading zeros?)',
  ],
  ['01,001,11', 'pairs:1: expected the columns'],
  ['first,second\n01001,11100', 'pairs:1: expected a header'],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
