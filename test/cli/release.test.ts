/**
 * The two promises: a program written against release 0.1 keeps working, and its files still open whole.
 * `answers.json` holds what that release printed. It is frozen: mend the product, never the file.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { formatProject, parseProject } from '../../src-core/project/project-file';
import { flopwise, scratch } from '../support/cli';
import { fieldsOf } from '../support/json-fields';

const FOLDER = fileURLToPath(new URL('../fixtures/release-0.1', import.meta.url));
const files = Object.fromEntries(readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name))]));
const { flags, runs } = JSON.parse(String(files['answers.json']));

function run(command) {
  const path = scratch(files);
  return flopwise(...command.split(' ').map((word) => word.replace(/[\w-]+\.[a-z]+$/, (name) => path(name))));
}

test.each(runs)(
  '$command gives the fields and exact figures of the release',
  ({ command, values, fields }) => {
    const { status, json } = run(`${command} --json`);
    expect(status).toBe(0);
    expect(json).toMatchObject(values);
    const present = fieldsOf(json);
    expect(fields.filter((field) => !present.includes(field))).toEqual([]);
  },
);

test.each(Object.entries(flags))('%s keeps its flags', (command, released) => {
  const present = flopwise(command, '--help').stdout.match(/(?<=^ {2})--[a-z-]+/gm);
  expect(released.split(' ').filter((flag) => !present.includes(flag))).toEqual([]);
});

test.each([
  ['info missing.v', 1],
  ['info core.v --launch never', 2],
  ['coverage every-field.flopwise --time-limit 0.000001', 3],
])('%s exits with %i', (command, status) => expect(run(command).status).toBe(status));

test('a project of format 1 keeps every field, also after it is saved again', () => {
  const bytes = files['every-field.flopwise'];
  const saved = formatProject(parseProject({ name: 'old.flopwise', bytes }));
  const { circuits } = parseProject({ name: 'new.flopwise', bytes: Buffer.from(saved) });
  expect(circuits).toMatchObject(JSON.parse(String(bytes)).circuits);
});
