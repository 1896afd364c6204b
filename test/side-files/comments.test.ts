import { expect, test } from 'vitest';
import { readChainFile } from '../../src-core/side-files/chain-file';
import { readPathList } from '../../src-core/side-files/path-lists/path-list';
import { readPatternFile } from '../../src-core/side-files/pattern-file';
import { readProbabilityTable } from '../../src-core/side-files/probability-table';
import { bench } from '../support/circuits';
import { fileOf } from '../support/designs';

const circuit = bench('INPUT(a); OUTPUT(q); q = DFF(a)');

test.each([
  ['patterns', readPatternFile, '0,1,1,0', ',1,1,0'],
  ['probabilities', readProbabilityTable, 'a;0.2', ';0.3'],
  ['a chain', readChainFile, 'q', ''],
  ['paths', readPathList, 'a', ',q'],
])("a spreadsheet's error value is no comment in %s", (_, read, good, rest) => {
  const reading = (line) => () => read(fileOf('table', `${good}\n${line}\n`), circuit);
  for (const value of ['#REF!', '#N/A', '#DIV/0!', '#NAME?', '#WERT!', '#ЗНАЧ!'])
    expect(reading(value + rest)).toThrow(
      new RegExp(`^table:2(:1)?: ${value.replace('?', '\\?')} is a spreadsheet's`),
    );
  for (const comment of ['# mend #REF! later', '########', '#NOTE', '#0,1,1,0'])
    expect(reading(comment)).not.toThrow();
});
