import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flightPath } from '../../src-renderer/schematic/drawing/scene';

const body = fc
  .record({ x: fc.integer({ min: -300, max: 300 }), y: fc.integer({ min: -300, max: 300 }) })
  .map((corner) => ({ ...corner, width: 40, height: 48 }));

test("a shift's arrow leaves the Q side rightwards, and enters the D side rightwards", () => {
  fc.assert(
    fc.property(body, body, (from, to) => {
      const xs = flightPath(from, to).map(({ x }) => x);
      expect([xs[0], xs.at(-1)]).toEqual([from.x + from.width, to.x]);
      expect([xs[1] > xs[0], xs.at(-2) < to.x]).toEqual([true, true]);
    }),
    { seed: 1 },
  );
});
