/** A placement from a DEF file: UNITS, DIEAREA, the origins in COMPONENTS, and what SCANCHAINS keeps in order. */
import { NO_CELL, type Circuit } from '../circuit/circuit';
import { InputError, listNames } from '../circuit/errors';
import { originOf } from '../circuit/origin';
import type { Die, Placement } from '../circuit/placement';
import { emptyFile } from '../formats/detect';
import { decodeText, locate, quoted, type SourceFile, type SourceText } from '../formats/text';
import { StageFinder } from './def-stages';
import { SCAN_SECTION } from './def-syntax';
import { readOrderLimits } from './scan-def';

interface Component {
  readonly name: string;
  readonly offset: number;
  /** In the file's units; null while it is not placed. */
  readonly origin: readonly [x: number, y: number] | null;
}

const POINT = String.raw`\(\s*([^\s()]+)\s+([^\s()]+)\s*\)`;
const ORIGIN = new RegExp(String.raw`\+\s*(?:PLACED|FIXED|COVER)\b\s*(?:${POINT})?`, 'i');

/** Comments and what strings hold become blanks, so that offsets stay. A `#` inside a name starts no comment. */
function blanked(text: string): string {
  return text.replace(/(?<!\S)(?:"(?:\\.|[^"\\\n])*"|#.*)/g, (found) => ' '.repeat(found.length));
}

function statement(text: string, pattern: string): RegExpExecArray | null {
  return new RegExp(String.raw`(?<=^[ \t]*|;[ \t]*)${pattern}`, 'im').exec(text);
}

function coordinate(source: SourceText, text: string | undefined, offset: number): number {
  if (text !== undefined && /^[-+]?\d+(\.\d*)?(e[-+]?\d{1,2})?$/i.test(text)) return Number(text);
  const found = text === undefined ? 'a point such as ( 100 200 )' : `a coordinate, not ${quoted(text)}`;
  throw new InputError(`expected ${found}`, locate(source, offset));
}

function* componentsOf(source: SourceText, heading: RegExpExecArray): Generator<Component> {
  const entry = /\s*(?:(END\s+COMPONENTS\b)|-\s*((?:\\\S|[^\s;\\])+)([^;]*);)/iy;
  for (let at = heading.index + heading[0].length; ; at = entry.lastIndex) {
    entry.lastIndex = at;
    const found = entry.exec(source.text);
    const offset = at + Math.max(source.text.slice(at, at + 10_000).search(/\S/), 0);
    if (!found) {
      const isCut = !source.text.includes(';', at);
      const reason = isCut ? 'the COMPONENTS section never ends' : 'expected "-" or END COMPONENTS';
      throw new InputError(reason, locate(source, offset));
    }
    if (found.at(1)) return;
    const [, , name, rest] = found;
    if (/\n\s*-\s/.test(rest))
      throw new InputError(`the entry of ${name} lacks its ";"`, locate(source, offset));
    const point = ORIGIN.exec(rest);
    const [x, y] = point ? [1, 2].map((group) => coordinate(source, point.at(group), offset)) : [];
    yield { name, offset, origin: point && [x, y] };
  }
}

function unitsOf(source: SourceText): number {
  const found = statement(source.text, String.raw`UNITS\s+DISTANCE\s+MICRONS\s+([^\s;]+)`);
  const units = Number(found?.[1]);
  if (units > 0 && Number.isFinite(units)) return units;
  const reason = found
    ? `expected the units to a µm, not ${quoted(found[1])}`
    : 'this DEF file has no UNITS DISTANCE MICRONS, so its lengths are unknown';
  throw new InputError(reason, locate(source, found?.index ?? 0));
}

/** The box around the die's outline and all the flip-flops. */
function dieOf(source: SourceText, units: number, { x, y }: Pick<Placement, 'x' | 'y'>): Die {
  const outline = statement(source.text, String.raw`DIEAREA\b[^;]*`);
  const corners = [...(outline?.[0].matchAll(new RegExp(POINT, 'g')) ?? [])];
  const [[left, right], [bottom, top]] = [x, y].map((own, axis) => {
    const stated = corners.map((corner) => coordinate(source, corner[axis + 1], outline?.index ?? 0) / units);
    const all = Float64Array.from([...stated, ...own]).sort();
    return [all.at(0) ?? 0, all.at(-1) ?? 0];
  });
  return { left, bottom, right, top };
}

/** Every flip-flop must be placed: a wire that left some out would be too short. */
export function readPlacement(file: SourceFile, circuit: Circuit): Placement {
  const written = { name: file.name, text: decodeText(file) };
  const source = { name: file.name, text: blanked(written.text) };
  if (source.text.trim() === '') throw emptyFile(file.name);
  const heading = statement(source.text, String.raw`COMPONENTS\s+\d+\s*;`);
  if (!heading)
    throw new InputError(
      'this is no placement: a DEF file with a COMPONENTS section is needed',
      locate(source, 0),
    );
  const units = unitsOf(source);
  const finder = new StageFinder(written, circuit);
  const [x, y] = [0, 1].map(() => new Float64Array(circuit.flipFlops.length).fill(NaN));
  const unplaced = new Float64Array(originOf(circuit).design.instances.length).fill(NaN);
  const cells = { x: unplaced, y: unplaced.slice() };
  const offsets = new Map<number, number>();
  for (const { name, offset, origin } of componentsOf(source, heading)) {
    const cell = finder.instanceNamed(name);
    if (origin && cell !== NO_CELL) [cells.x[cell], cells.y[cell]] = [origin[0] / units, origin[1] / units];
    for (const flipFlop of finder.flipFlopsOfComponent(name)) {
      const earlier = offsets.get(flipFlop);
      if (earlier !== undefined) {
        const reason = `${name} is listed twice; first on line ${locate(source, earlier).line}`;
        throw new InputError(reason, locate(source, offset));
      }
      offsets.set(flipFlop, offset);
      if (origin) [x[flipFlop], y[flipFlop]] = [origin[0] / units, origin[1] / units];
    }
  }
  const missing = circuit.flipFlops
    .filter((_, flipFlop) => Number.isNaN(x[flipFlop]))
    .map(({ name }) => name);
  if (missing.length > 0) {
    const advice =
      offsets.size === 0 ? `is it the placement of ${circuit.name}?` : 'every flip-flop needs an origin';
    const offset = offsets.get(x.findIndex(Number.isNaN)) ?? heading.index;
    throw new InputError(`the DEF does not place ${listNames(missing)}: ${advice}`, locate(source, offset));
  }
  const hasChains = SCAN_SECTION.test(source.text);
  return {
    x,
    y,
    cells,
    die: dieOf(source, units, { x, y }),
    ...(hasChains ? readOrderLimits(written, finder) : { ordered: [], anchors: [] }),
  };
}
