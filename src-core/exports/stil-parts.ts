/** What the STIL for the simulation model and that for the user's netlist share. */

const MIN_CYCLE = 100;

export const quoted = (name: string): string => `"${name}"`;
export const time = (nanoseconds: number): string => `'${Number(nanoseconds.toFixed(3))}ns'`;

/** The tester's cycle, in ns, which is slow beside the time from launch to capture. */
export function cycleFor(period: number): number {
  return Math.ceil((4 * period) / MIN_CYCLE) * MIN_CYCLE;
}

export function block(head: string, lines: readonly string[]): string {
  return [`${head} {`, ...lines.map((line) => line.replace(/^/gm, '  ')), '}'].join('\n');
}

export function statement(keyword: string, ...assignments: readonly string[][]): string {
  return `${keyword} { ${assignments.flat().join(' ')} }`;
}
