import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { stateCodes } from '../../src-core/formats/kiss2/encodings';
import { readStateTable } from '../../src-core/formats/kiss2/state-table';
import { synthesise } from '../../src-core/formats/kiss2/synthesise';
import { readDesign } from '../../src-core/formats/read-design';
import { inputVectors, step } from '../support/sequence-oracle';
import { brokenRows } from '../support/state-tables';

const table = (text) => readStateTable(text.replaceAll(';', '\n'), 'm.kiss2');
const ring = (count) =>
  table(Array.from({ length: count }, (_, state) => `- s${state} s${(state + 1) % count} 0`).join(';'));
const ENCODINGS = ['binary', 'gray', 'one-hot', 'constant-weight', 'berger'];

describe('state codes', () => {
  it.each([
    ['binary', '000 001 010 011 100'],
    ['gray', '000 001 011 010 110'],
    ['one-hot', '10000 01000 00100 00010 00001'],
    ['constant-weight', '0011 0101 0110 1001 1010'],
    ['berger', '00011 00110 01010 01101 10010'],
  ])('%s', (encoding, codes) => {
    expect(stateCodes(ring(5), encoding).join(' ')).toBe(codes);
  });

  it('takes the names, or .code lines, as they are', () => {
    expect(stateCodes(table('.r 10;0 01 10 1;1 10 01 0'), 'as-named')).toEqual(['10', '01']);
    expect(stateCodes(table('0 a b 1;1 b a 0;.code a 11;.code b 00'), 'as-named')).toEqual(['11', '00']);
  });

  it.each([
    ['0 00 idle 1', 'm.kiss2:1: the as-named encoding cannot be used: state idle is not named in 0s and 1s'],
    ['0 00 00 1;1 00 1 1', 'm.kiss2:2: the as-named encoding cannot be used: state 1 has 1 bits'],
    ['0 0 b 1;.code b 0', 'm.kiss2:2: the as-named encoding cannot be used: state b has the code of state 0'],
  ])('refuses the names of %s', (text, message) => {
    expect(() => stateCodes(table(text), 'as-named')).toThrow(message);
  });
});

describe('synthesis', () => {
  /** Rows for disjoint input cubes; some are left out, and some give no next state. */
  const arbitraryTable = fc
    .array(fc.array(fc.tuple(fc.nat(7), fc.stringMatching(/^[01-]{2}$/)), { minLength: 4, maxLength: 4 }), {
      minLength: 1,
      maxLength: 6,
    })
    .map((states) => {
      const rows = states.flatMap((choices, state) =>
        choices.flatMap(([next, outputs], index) =>
          next === 7
            ? []
            : `${['0--', '10-', '110', '111'][index]} s${state} ${next === 6 ? '*' : `s${next}`} ${outputs}`,
        ),
      );
      return ['--- s0 * --', ...rows].join('\n');
    });

  it('agrees with every row, and keeps the state where no row gives one', () => {
    fc.assert(
      fc.property(arbitraryTable, fc.constantFrom(...ENCODINGS), (text, encoding) => {
        const machine = table(text);
        const codes = stateCodes(machine, encoding);
        const circuit = circuitOf(synthesise(machine, encoding));
        expect(new Set(codes).size).toBe(codes.length);
        expect(circuit.flipFlops.map(({ initial }) => initial).join('')).toBe(codes[0]);
        const codeOf = new Map(machine.states.map(({ name }, state) => [name, codes[state]]));
        expect(brokenRows(text, circuit, codeOf)).toEqual([]);
        for (const [name, code] of codeOf) {
          const given = [...text.matchAll(new RegExp(`^(\\S+) ${name} s`, 'gm'))];
          for (const inputs of inputVectors(circuit)) {
            if (given.some(([, cube]) => new RegExp(cube.replaceAll('-', '.')).test(inputs))) continue;
            expect(step(circuit, code, inputs).next).toBe(code);
          }
        }
      }),
      { numRuns: 100, seed: 4 },
    );
  });

  it('applies a * row in every state, and starts in the state that it leads to', () => {
    const circuit = circuitOf(synthesise(table('1 * idle 1;0 run run 0;0 idle run 0'), 'binary'));
    expect(circuit.flipFlops[0].initial).toBe(0);
    expect(['0', '1'].map((state) => step(circuit, state, '1'))).toMatchObject([
      { next: '0', outputs: '1' },
      { next: '0', outputs: '1' },
    ]);
    expect(circuit.warnings).toEqual([]);
  });

  it('keeps its own names apart from the ports', () => {
    const circuit = circuitOf(
      synthesise(table('.ilb z1 __proto__;.ob p1;11 a b 1;0- a a 0;-- b a 0'), 'binary'),
    );
    expect(circuit.names.slice(0, 3)).toEqual(['z1', '__proto__', 'z1_']);
    expect(step(circuit, '0', '11')).toMatchObject({ next: '1', outputs: '1' });
  });

  it('reads tables without inputs or without outputs', () => {
    expect(step(circuitOf(synthesise(table('.i 0;.o 1;a b 1;b a 0'), 'gray')), '0', '').next).toBe('1');
    expect(circuitOf(synthesise(table('1 a b;0 a a;- b a'), 'gray')).outputs).toEqual([]);
  });

  it('warns of wrong counts and of gaps', () => {
    expect(circuitOf(synthesise(table('.p 3;.s 2;1 a b 1;- b a 0'), 'binary')).warnings).toEqual([
      '.p declares 3 rows, but the table has 2.',
      expect.stringContaining('no next state for some inputs in a.'),
    ]);
  });

  it('is recognised by its content, and takes the encoding', async () => {
    const bytes = new TextEncoder().encode('# a toggle\r\n.i 1\r\n.o 1\r\n- a b 0\r\n- b a 1\r\n.e\r\n');
    const netlists = [{ name: 'toggle.txt', bytes }];
    const circuit = circuitOf(await readDesign({ netlists, libraries: [], top: null, encoding: 'one-hot' }));
    expect(circuit.flipFlops.map(({ initial }) => initial)).toEqual([1, 0]);
  });
});

it.each([
  [
    '1- a b 0;00 a a 0;-1 a c 0',
    'm.kiss2:3: line 1 and line 3 conflict: in state a under input 11 one goes to b',
  ],
  [
    '1 a b 01;- * * -0',
    'm.kiss2:2: line 1 and line 2 conflict: in state a under input 1 they give output y2',
  ],
  ['.i 2;1 a b 0', 'm.kiss2:2: expected 2 bits of input, but found 1'],
  ['1 a b 0;0 a b x', 'm.kiss2:2: the output x may hold only 0, 1 and -'],
  ['1 a b 0;0 a', 'm.kiss2:2: expected inputs, present state, next state and outputs'],
  ['.i two;1 a b 0', 'm.kiss2:1: .i takes one number'],
  ['.i 1;.i 2', 'm.kiss2:2: .i is already on line 1'],
  ['.r c;1 a b 0', 'm.kiss2:1: no row names the reset state c'],
  ['.ilb p q;1 a b 0', 'm.kiss2:1: .ilb gives 2 names for 1 columns'],
  ['.ilb p;.ob p;1 a b 0', 'm.kiss2:2: two ports are called p'],
  ['.phase 1;1 a b 0', 'm.kiss2:1: unknown directive .phase'],
  ['1 a b 0;.e;0 a a 0', 'm.kiss2:3: the table ended on line 2'],
  ['.i 1;.o 1', 'm.kiss2: the state table has no rows'],
  ['1 * * 0', 'm.kiss2: the state table names no state'],
])('refuses %s', (text, message) => {
  expect(() => table(text)).toThrow(message);
});
