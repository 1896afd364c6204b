/** A scan order from a file: the SCANCHAINS of a DEF file, or one chain as a list of names. */
import type { Circuit } from '../circuit/circuit';
import { InputError } from '../circuit/errors';
import { emptyFile, formatOfText } from '../formats/detect';
import { decodeText, locate, numberedLines, type SourceFile, type SourceText } from '../formats/text';
import { checkComment } from './comments';
import { flipFlopFinder } from './names';
import { readScanDef, SCAN_SECTION } from './scan-def';

export interface ChainFile {
  /** In the circuit's own names, each from scan-in to scan-out. */
  readonly chains: string[][];
  readonly warnings: string[];
}

const COLUMN_HEADING = /^(names?|flip.?flops?|ffs?|(scan.?)?(cells?|chain|order)|instances?|registers?)$/i;

function readNameList({ name: file, text }: SourceText, circuit: Circuit): number[] {
  const find = flipFlopFinder(circuit);
  const lineOf = new Map<number, number>();
  for (const [content, line] of numberedLines(text)) {
    const whole = content.trim();
    const pattern = find(whole) === undefined ? /(?:#|\/\/).*|"([^"]*)"|[^\s,;]+/g : /\S.*/g;
    for (const match of content.matchAll(pattern)) {
      const name = (match.at(1) ?? match[0]).trim();
      const flipFlop = find(name);
      const at = { file, line, column: match.index + 1 };
      if (flipFlop === undefined) {
        checkComment(name, at);
        if (name === '' || /^(#|\/\/)/.test(name)) continue;
        if (lineOf.size === 0 && COLUMN_HEADING.test(whole.replace(/[",;]/g, ''))) break;
        throw new InputError(`${circuit.name} has no flip-flop ${name}`, at);
      }
      const earlier = lineOf.get(flipFlop);
      if (earlier !== undefined)
        throw new InputError(`${name} is listed twice; first on line ${earlier}`, at);
      lineOf.set(flipFlop, line);
    }
  }
  if (lineOf.size === 0) throw emptyFile(file);
  return [...lineOf.keys()];
}

/** Whether the chains name every flip-flop is checked with the settings, since several files may share that. */
export function readChainFile(file: SourceFile, circuit: Circuit): ChainFile {
  const source = { name: file.name, text: decodeText(file) };
  const warnings: string[] = [];
  const isDef = SCAN_SECTION.test(source.text) || formatOfText(source) === 'def';
  const chains = isDef ? readScanDef(source, circuit, warnings) : [readNameList(source, circuit)];
  if (chains.length === 0) throw new InputError('the SCANCHAINS section holds no chain', locate(source, 0));
  return { chains: chains.map((chain) => chain.map((member) => circuit.flipFlops[member].name)), warnings };
}
