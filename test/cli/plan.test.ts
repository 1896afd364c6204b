import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { flopwise, scratch } from '../support/cli';

const CONTROLLER = 'assets/examples/controller.flopwise';

test.each([[[]], [['--rule-out', 'restitching']]])("a plan's flags give its count: %j", (choices) => {
  const { options, recommended } = JSON.parse(flopwise('plan', CONTROLLER, ...choices, '--json').stdout);
  const flags = flopwise('plan', CONTROLLER, ...choices, '--flags').stdout.trim();
  const { testable } = JSON.parse(flopwise('coverage', CONTROLLER, ...flags.split(/\s/), '--json').stdout);
  expect(recommended).toBeGreaterThan(0);
  expect(testable).toBe(options[recommended].testable);
});

test("a plan's flags keep what a project has enhanced already", () => {
  const design = { netlists: [resolve('assets/examples/controller.bench')] };
  const circuits = [{ name: 'lights', design, settings: { enhance: ['phase1'] } }];
  const project = scratch({
    'a.flopwise': JSON.stringify({ format: 'flopwise-project', version: 2, circuits }),
  })('a.flopwise');
  const flags = flopwise('plan', project, '--rule-out', 'restitching', '--budget', '1', '--flags').stdout;
  expect(flags).toMatch(/--enhance phase1,\w+$/m);
});
