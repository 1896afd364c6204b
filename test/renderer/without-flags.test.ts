import { expect, test } from 'vitest';
import { withoutFlags } from '../../src-renderer/controls/without-flags';

test.each([
  ['add the library (--lib), or models', 'add the library, or models'],
  ['u1 is the top. --top picks another.', 'u1 is the top. “Top module” picks another.'],
  ['--threshold needs --strategy observability', '“Threshold” needs “Strategy” (observability)'],
  ['Bound it with --max-wire; or give --chain @FILE.', 'Bound it with “Max wire”; or give “Chains”.'],
  ['Logic (a--b) drives it. It is held.', 'Logic (a--b) drives it. It is held.'],
])('%s', (message, shown) => expect(withoutFlags(message)).toBe(shown));
