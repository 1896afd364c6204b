import { describe, expect, test } from 'vitest';
import { supplyLevel } from '../../src-core/design/cell';
import { CellLibrary } from '../../src-core/formats/cells/library';
import { detectFormat } from '../../src-core/formats/detect';
import { fileOf } from '../support/designs';

describe('supply pins', () => {
  test.each([
    ['HIGH', 'primary_power', 1],
    ['KEEP', 'backup_power', 1],
    ['LOW', 'primary_ground', 0],
    ['VDD', 'internal_ground', 0],
    ['VNB', 'nwell', 0],
    ['VPB', 'pwell', 1],
    ['BIAS', 'nwell', null],
  ])('%s of type %s is at %s', (name, type, level) => {
    const text = `library (l) { cell (X) { pg_pin (${name}) { pg_type : ${type}; } pin (VSS) {} } }`;
    const { pins } = new CellLibrary([detectFormat(fileOf('l.lib', text))]).find('X');
    expect(pins.map(supplyLevel)).toEqual([level, null]);
  });
});
