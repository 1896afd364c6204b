import { expect, test } from 'vitest';
import { flopwise } from '../support/cli';

const CONTROLLER = 'assets/examples/controller.flopwise';

test.each([[[]], [['--rule-out', 'restitching']]])("a plan's flags give its count: %j", (choices) => {
  const { options, recommended } = JSON.parse(flopwise('plan', CONTROLLER, ...choices, '--json').stdout);
  const flags = flopwise('plan', CONTROLLER, ...choices, '--flags').stdout.trim();
  const { testable } = JSON.parse(flopwise('coverage', CONTROLLER, ...flags.split(/\s/), '--json').stdout);
  expect(recommended).toBeGreaterThan(0);
  expect(testable).toBe(options[recommended].testable);
});
