/** What the scan testbench and the scan-free one share. Both have an integer `errors`. */

/** Simulators refuse very long tokens. */
const BITS_PER_LITERAL = 512;
export const MISMATCHES_SHOWN = 20;

/** Verilog has no empty bus, so one with no members gets a spare bit. */
export function busWidth(members: readonly unknown[]): number {
  return Math.max(members.length, 1);
}

export function busConnections(ports: readonly string[], bus: string): [string, string][] {
  return ports.map((port, index) => [port, `${bus}[${index}]`]);
}

/** For a bus declared `[0:N-1]`. An empty string gives `1'bx`, for the spare bit of an empty bus. */
export function bitsLiteral(bits: string): string {
  const parts: string[] = [];
  for (let at = 0; at < bits.length; at += BITS_PER_LITERAL) {
    const part = bits.slice(at, at + BITS_PER_LITERAL);
    parts.push(`${part.length}'b${part}`);
  }
  return parts.length > 1 ? `{${parts.join(',\n      ')}}` : (parts.at(0) ?? "1'bx");
}

/** An expected x is not compared; an actual x is a mismatch. `values` fill the `%0d` of `place`. */
export function comparison(
  indent: string,
  actual: string,
  expected: string,
  place: string,
  values: string,
): string {
  return [
    `if (${expected} !== 1'bx && ${actual} !== ${expected}) begin`,
    '  errors = errors + 1;',
    `  if (errors <= ${MISMATCHES_SHOWN})`,
    `    $display("${place} is %b, expected %b", ${values}, ${actual}, ${expected});`,
    'end',
  ]
    .map((line) => indent + line)
    .join('\n');
}

/** `$fatal` gives the simulator a failing exit status. */
export function verdictLines(passed: string): string {
  return [
    `    if (errors == 0) $display("PASS: ${passed}");`,
    '    else begin',
    '      $display("FAIL: %0d wrong bits", errors);',
    '      $fatal(1);',
    '    end',
    '    $finish;',
  ].join('\n');
}
