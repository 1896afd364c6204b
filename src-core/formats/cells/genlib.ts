/**
 * A SIS or ABC `.genlib` library: `GATE name area output=function;` for BLIF's `.gate`, and for its `.mlatch`
 * `LATCH name area output=function;` with the `SEQ` and `CONTROL` lines that follow.
 */
import { canonical } from '../logic/decompose';
import { FALSE, not, substitute, TRUE, type Formula } from '../../design/formula';
import { locate, type SourceText } from '../text';
import type { Cell } from '../../design/cell';
import { parseFunction } from './function-text';

const ENTRY = /\b(GATE|LATCH)\s+"?([^\s"]+)"?\s+(\S+)\s+([^\s=]+)\s*=([^;=]*);/gi;
const SEQUENCE = /\bSEQ\s+\S+\s+(\S+)\s+(RISING_EDGE|FALLING_EDGE|ACTIVE_HIGH|ACTIVE_LOW)\b/i;
/** Stands for a latch's own state until the pins are counted. */
const STATE = -1;

/** `details` is the text between the function and the next entry. */
function readEntry(source: SourceText, entry: RegExpExecArray, details: string): Cell {
  const [, keyword, name, area, output, written] = entry;
  const isStore = keyword.toUpperCase() === 'LATCH';
  const sequence = isStore ? SEQUENCE.exec(details) : null;
  const names: string[] = [];
  const variable = (pin: string): Formula => {
    if (/^CONST[01]$/i.test(pin)) return pin.endsWith('1') ? TRUE : FALSE;
    if (pin === sequence?.[1]) return STATE;
    return names.includes(pin) ? names.indexOf(pin) : names.push(pin) - 1;
  };
  const formula = canonical(parseFunction(written, variable, () => locate(source, entry.index), 'genlib'));
  const control = isStore ? /\bCONTROL\s+(\S+)/i.exec(details)?.[1] : undefined;
  const clock = control === undefined ? null : variable(control);
  const pin = names.push(output) - 1;
  const cell: Cell = {
    name,
    pins: names.map((own, index) => ({ name: own, direction: index === pin ? 'output' : 'input' })),
    ports: new Map(names.map((own, index) => [own, [index]])),
    outputs: [{ pin, formula: isStore ? names.length : formula }],
    stores: [],
    role: 'logic',
    ...(Number(area) >= 0 && { area: Number(area) }),
  };
  if (!isStore) return cell;
  if (!sequence) return { ...cell, refusal: 'is a latch with no clock edge or level in a SEQ line' };
  const store = {
    name: output,
    isLatch: /^ACTIVE/i.test(sequence[2]),
    data: substitute(formula, (own) => (own === STATE ? names.length : own)),
    clock: clock !== null && /FALLING|LOW/i.test(sequence[2]) ? not(clock) : clock,
    asynchronous: [],
  };
  return { ...cell, stores: [store] };
}

export function genlibCells(source: SourceText): [string, () => Cell][] {
  const text = source.text.replace(/#.*/g, (comment) => ' '.repeat(comment.length));
  const entries = [...text.matchAll(ENTRY)];
  return entries.map((entry, place) => [
    entry[2],
    (): Cell => readEntry(source, entry, text.slice(entry.index, entries.at(place + 1)?.index)),
  ]);
}
