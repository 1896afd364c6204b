/** The gates of a SIS or ABC `.genlib` library, for BLIF's `.gate`: `GATE name area output=function;`. */
import { canonical } from '../logic/decompose';
import { FALSE, TRUE, type Formula } from '../../design/formula';
import { locate, type SourceText } from '../text';
import type { Cell } from '../../design/cell';
import { parseFunction } from './function-text';

export function* genlibCells(source: SourceText): Generator<[string, () => Cell]> {
  const text = source.text.replace(/#.*/g, (comment) => ' '.repeat(comment.length));
  for (const match of text.matchAll(/\bGATE\s+"?([^\s"]+)"?\s+\S+\s+([^\s=]+)\s*=([^;=]*);/gi)) {
    const [, name, output, written] = match;
    const read = (): Cell => {
      const names: string[] = [];
      const variable = (pin: string): Formula => {
        if (/^CONST[01]$/i.test(pin)) return pin.endsWith('1') ? TRUE : FALSE;
        return names.includes(pin) ? names.indexOf(pin) : names.push(pin) - 1;
      };
      const formula = canonical(parseFunction(written, variable, () => locate(source, match.index)));
      const pin = names.push(output) - 1;
      return {
        name,
        pins: names.map((own, index) => ({ name: own, direction: index === pin ? 'output' : 'input' })),
        ports: new Map(names.map((own, index) => [own, [index]])),
        outputs: [{ pin, formula }],
        stores: [],
        role: 'logic',
      };
    };
    yield [name, read];
  }
}
