import { expect, test } from 'vitest';
import { busLabel } from '../../src-renderer/views/scan-free/signals';

test.each([
  ['01X10', 5, '01X10'],
  ['001101111', 5, 'h06F'],
  ['10X101111', 5, 'h1XF'],
  ['1'.repeat(24), 5, 'hFFF…'],
])('the bus %s in %i characters is %s', (bits, characters, label) => {
  expect(busLabel(bits, characters)).toBe(label);
});
