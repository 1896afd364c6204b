import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { unpackNatively } from '../../src-main/service/native-gzip';

const TEXT = Buffer.from('INPUT(a)\nOUTPUT(a)\n');

test('a gzipped file is unpacked under its own name', () => {
  expect(unpackNatively({ name: 'a.gz', bytes: gzipSync(TEXT) })).toEqual({ name: 'a.gz', bytes: TEXT });
});

test('a plain or damaged file is left for the readers', () => {
  const flipped = gzipSync(TEXT).map((byte, index, all) => (index === all.length - 6 ? byte ^ 1 : byte));
  for (const bytes of [TEXT, gzipSync(TEXT).subarray(0, -3), flipped])
    expect(unpackNatively({ name: 'a', bytes }).bytes).toBe(bytes);
});
