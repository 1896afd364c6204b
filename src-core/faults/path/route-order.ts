import type { Route } from '../../circuit/path';

/** The order of a depth-first walk from the starts: routes with a common prefix lie together, the prefix first. */
export function compareRoutes(a: Route, b: Route): number {
  if (a.start !== b.start) return a.start - b.start;
  const shared = Math.min(a.pins.length, b.pins.length);
  for (let at = 0; at < shared; at++) if (a.pins[at] !== b.pins[at]) return a.pins[at] - b.pins[at];
  return a.pins.length - b.pins.length;
}
