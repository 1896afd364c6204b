import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-core/circuit/errors';
import { formatProject, isProjectFile, parseProject } from '../../src-core/project/project-file';

const frozen = readFileSync(new URL('../fixtures/projects/version-1.flopwise', import.meta.url), 'utf8');
const fileOf = (contents, name = 'p.flopwise') => ({ name, bytes: Buffer.from(contents) });
const parse = (contents) => parseProject(fileOf(contents));

test('a version 1 file keeps its meaning, defaults included', () => {
  const { circuits } = parse(frozen);
  expect(circuits).toMatchObject(JSON.parse(frozen).circuits);
  expect(circuits[1]).toMatchObject({
    design: { libraries: [], top: null, encoding: 'binary', pathsFile: null },
    settings: {
      launch: 'los',
      criterion: 'robust',
      head: 'scan-in',
      inputs: 'free',
      outputs: 'observe',
      chains: null,
      seed: 1,
    },
    selection: { strategy: 'coverage', budget: null, method: 'exact' },
    scenarios: [],
  });
});

test('a version 1 file becomes a path project of version 2, scenarios included', () => {
  const { version, circuits } = JSON.parse(formatProject(parse(frozen)));
  expect(version).toBe(2);
  const setUps = circuits.flatMap((circuit) => [circuit, ...circuit.scenarios]);
  expect(setUps.map(({ settings }) => settings.model)).toEqual(['path', 'path', 'path']);
});

test('what is written reads back the same', () => {
  expect(parse(formatProject(parse(frozen)))).toEqual(parse(frozen));
});

test.each([
  ['a byte-order mark', `\ufeff${frozen}`],
  ['Windows line ends', `\r\n${frozen.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${frozen}`, 'utf16le')],
  ['gzip', gzipSync(Buffer.from(frozen))],
])('is recognised and read with %s, under any name', (_, contents) => {
  expect(isProjectFile(fileOf(contents, 'saved.txt'))).toBe(true);
  expect(parse(contents)).toEqual(parse(frozen));
});

test('a netlist or other JSON is no project', () => {
  for (const text of [
    'INPUT(a)',
    '// {"flopwise-project"}\nmodule m; endmodule',
    '{"format": "flopwise-report"}',
  ])
    expect(isProjectFile(fileOf(text, 'file.txt'))).toBe(false);
});

describe('a fault is located', () => {
  test.each([
    [
      '"version": 1',
      '"version": 3, "novel": true',
      /^p.flopwise:3:14: a newer Flopwise saved this project in format 3/,
    ],
    ['"flopwise-project"', '"other"', /^p.flopwise:2:13: this is not a Flopwise project/],
    ['"top": "core",', '"top": "core"', /^p.flopwise:12:9: the project file is damaged: comma expected/],
    ['"loc"', '"lox"', /^p.flopwise:16:19: circuits\[0\].settings.launch: .*"los"/],
    ['"seed"', '"sead"', /^p.flopwise:27:17: circuits\[0\].settings: .*"sead"/],
    ['"name": "bare"', '"name": "core"', /^p.flopwise:42:15: circuits\[1\].name: core is used twice/],
  ])('%s as %s', (from, to, message) => {
    expect(() => parse(frozen.replace(from, to))).toThrow(message);
  });

  test('in an empty or absurdly deep file', () => {
    expect(() => parse(' \n')).toThrow('p.flopwise: the project file is empty');
    expect(() => parse('['.repeat(200_000))).toThrow(InputError);
  });

  test('wherever the file is cut short', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: frozen.trimEnd().length - 1 }), (length) => {
        expect(() => parse(frozen.slice(0, length))).toThrow(
          /^p.flopwise:\d+:\d+: the project file is damaged/,
        );
      }),
      { seed: 1 },
    );
  });
});

test('binary AIGER is no project, whatever bytes it holds', () => {
  const bytes = Buffer.from('aig 3 2 0 1 1\n6\n\x02\x02c\n{\0\0\0\x04', 'latin1');
  for (const each of [bytes, gzipSync(bytes)])
    expect(isProjectFile({ name: 'and.aig', bytes: each })).toBe(false);
});
