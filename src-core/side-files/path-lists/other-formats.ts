/** Lists of paths that are not read, so that the error names the format and does not blame the netlist. */

const OTHER_FORMATS: readonly (readonly [mark: RegExp, name: string])[] = [
  [/^\s*(Beginpoint:|Start-point\s*:|Startpoint:\s*\([RF]\))/m, 'a Cadence timing report'],
  [/^\s*Slack( \(\w+\))?\s*:.*\n\s*Source:/m, 'a Vivado or ISE timing report'],
  [/^\s*(Path #\d+: (Setup|Hold) slack|; From Node\s)/m, 'a Quartus timing report'],
  [/^\s*PATH\s+"[^"\n]*"\s*=/im, 'a FastScan or Tessent path file'],
  [/^\s*\(\s*DELAYFILE\b/i, 'an SDF file'],
  [/^\s*(\{\s*["}]|\[\s*["{[\]])/, "JSON, but not OpenSTA's report"],
  [/^\s*<(\?xml|!doctype|html)/i, 'XML or HTML'],
];

/** The error message for a recognised but unsupported format; else null. */
export function whyNotRead(text: string): string | null {
  const name = OTHER_FORMATS.find(([mark]) => mark.test(text))?.[1];
  if (name === undefined) return null;
  return (
    `this is ${name}, which is not read as a list of paths. Use a report of OpenSTA (text or JSON), PrimeTime or ` +
    'Design Compiler, a TetraMAX path file, or a line of nets for each path'
  );
}
