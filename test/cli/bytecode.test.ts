import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, flopwise, scratch } from '../support/cli';

test('the answer is the same with saved bytecode, with spoilt bytecode and with none', () => {
  const args = ['coverage', 'assets/examples/controller.flopwise', '--json'];
  const copy = scratch();
  cpSync(dirname(CLI), copy(), { recursive: true });
  const answerOfCopy = () =>
    JSON.parse(execFileSync(process.execPath, [copy('cli.cjs'), ...args]).toString());
  const { json } = flopwise(...args);

  const folder = join(copy('bytecode'), readdirSync(copy('bytecode'))[0]);
  expect(readdirSync(folder)).toContain('command-line.cjs.bin');
  for (const file of readdirSync(folder)) writeFileSync(join(folder, file), 'not bytecode');
  expect(answerOfCopy()).toEqual(json);

  rmSync(copy('bytecode'), { recursive: true });
  expect(answerOfCopy()).toEqual(json);
});
