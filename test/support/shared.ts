/** The public circuits and their expected answers, which live outside the project. */
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tsvParse } from 'd3-dsv';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { readBench } from '../../src-core/formats/bench';
import { decodeText } from '../../src-core/formats/text';

const root = resolve(
  process.env.FLOPWISE_SHARED ?? fileURLToPath(new URL('../../../shared', import.meta.url)),
);
if (!existsSync(join(root, 'expected'))) {
  throw new Error(`The public circuits are not in ${root}. Put them there, or set FLOPWISE_SHARED.`);
}

export const sharedPath = (...parts) => join(root, ...parts);

/** `iscas89/s27` gives that circuit's file. */
export const benchPath = (name) => sharedPath('circuits', `${name}.bench`);

export function sharedCircuit(name) {
  return circuitOf(readBench(decodeText({ name, bytes: readFileSync(benchPath(name)) }), benchPath(name)));
}

/** The rows of `expected/NAME.tsv`, as objects of strings. */
export const expectedRows = (name) => [
  ...tsvParse(readFileSync(sharedPath('expected', `${name}.tsv`), 'utf8')),
];
