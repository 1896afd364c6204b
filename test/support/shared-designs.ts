/** The public netlists of every format, each with the library that it needs. Paths start below `circuits`. */
import { readFileSync } from 'node:fs';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { readDesign } from '../../src-core/formats/read-design';
import { unpack } from '../../src-core/formats/unpack';
import { sharedCircuit, sharedPath } from './shared';

export const LIBRARIES = {
  sky130: 'liberty/sky130hd_tt.lib.gz',
  ihp: 'liberty/sg13g2_stdcell_typ_1p20V_25C.lib',
  nangate45: 'designs/nangate45_logic.lib',
  b15: 'designs/b15_cells.lib',
};

export const circuitPath = (path) => sharedPath('circuits', path);

const LIBRARIES_BY_PATH = [
  [/ihp/, LIBRARIES.ihp],
  [/openroad|^designs.*(sky130|spm)/, LIBRARIES.sky130],
  [/^designs.*nangate45/, LIBRARIES.nangate45],
  [/^designs.b15/, LIBRARIES.b15],
];

export const libraryFor = (path) => LIBRARIES_BY_PATH.find(([pattern]) => pattern.test(path))?.[1] ?? null;

const files = new Map();

/** Unpacked once, since the large library is read many times. */
export function sharedFile(name) {
  if (!files.has(name)) files.set(name, { name, bytes: unpack(readFileSync(circuitPath(name)), name) });
  return files.get(name);
}

export function sharedDesign(path, mode = undefined) {
  const libraries = [libraryFor(path) ?? []].flat().map(sharedFile);
  return readDesign({ netlists: [sharedFile(path)], libraries, top: null, encoding: 'binary' }).then(
    (design) => circuitOf(design, mode),
  );
}

/** The file of a circuit as the tables of expected answers name it. */
export const netlistOf = (name) =>
  name + (name.startsWith('designs/') ? '.v.gz' : name.startsWith('verilog/') ? '.v' : '.bench');

export const circuitNamed = async (name) =>
  netlistOf(name).endsWith('.bench') ? sharedCircuit(name) : sharedDesign(netlistOf(name));
