import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const CORE = fileURLToPath(new URL('../../src-core', import.meta.url));

/** Each circle that a depth-first walk closes, as its files. */
function circlesIn(imports) {
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const imported of imports.get(file) ?? []) visit(imported, [...path, file]);
      done.add(file);
    }
  };
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

/** Type-only and dynamic imports too. */
function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(CORE, file), 'utf8'));
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), `${fileName}.ts`));
}

test('the walk finds a circle', () => {
  expect(circlesIn(new Map(Object.entries({ a: ['b'], b: ['c', 'd'], c: ['b'] })))).toEqual(['b > c > b']);
});

test('no files of the core import each other in a circle', () => {
  const files = readdirSync(CORE, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  expect(imports.get(join('circuit', 'derived.ts'))).toEqual([join('circuit', 'circuit.ts')]);
  expect(circlesIn(imports)).toEqual([]);
});
