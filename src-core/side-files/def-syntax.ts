/** The SCANCHAINS section of a DEF file, as it is written. Everything else in the file is passed over. */
import { InputError } from '../circuit/errors';
import { locate, quoted, type SourceText } from '../formats/text';

export interface ScanPinNames {
  input?: string;
  output?: string;
}

export interface DefCell extends ScanPinNames {
  readonly name: string;
}

export interface DefChain {
  readonly name: string;
  readonly offset: number;
  /** `port` for `PIN`. */
  start?: DefCell | 'port';
  stop?: DefCell | 'port';
  /** Each keeps its own order, but DEF leaves the order among them open. A FLOATING cell is a segment of one. */
  readonly segments: DefCell[][];
  /** For the cells that name none of their own. */
  readonly commonPins: ScanPinNames;
}

interface Word {
  readonly text: string;
  readonly offset: number;
}

export const SCAN_SECTION = /^[ \t]*SCANCHAINS\s+\d+\s*;/im;

/** A bracket with all that it holds is one word. */
function* sectionWords(source: SourceText): Generator<Word> {
  const heading = SCAN_SECTION.exec(source.text);
  if (!heading) throw new InputError('this DEF file has no SCANCHAINS section', locate(source, 0));
  const word = /#[^\n]*|\([^)]*\)?|;|\+|(?:\\\S|[^\s;])+/g;
  word.lastIndex = heading.index + heading[0].length;
  for (let match = word.exec(source.text); match; match = word.exec(source.text)) {
    if (!match[0].startsWith('#')) yield { text: match[0], offset: match.index };
  }
  throw new InputError('the SCANCHAINS section never ends', locate(source, heading.index));
}

/** `( BITS n )` is passed over, since the netlist knows a cell's length. */
function readBracket(text: string, pins: ScanPinNames | undefined): void {
  const found = /^\(\s*(IN|OUT)\s+([^\s)]+)/i.exec(text.replace(/#[^\n]*/g, ''));
  if (found && pins) pins[found[1].toUpperCase() === 'IN' ? 'input' : 'output'] = found[2];
}

function endOf([cell, pin]: readonly (Word | undefined)[], side: keyof ScanPinNames): DefChain['start'] {
  if (!cell) return undefined;
  return cell.text.toUpperCase() === 'PIN' ? 'port' : { name: cell.text, [side]: pin?.text };
}

function cellsOf(words: readonly Word[]): DefCell[] {
  const cells: DefCell[] = [];
  for (const { text } of words) {
    if (text.startsWith('(')) readBracket(text, cells.at(-1));
    else cells.push({ name: text });
  }
  return cells;
}

function addClause(source: SourceText, chain: DefChain, [keyword, ...words]: readonly Word[]): void {
  const clause = keyword.text.toUpperCase();
  const plain = words.filter(({ text }) => !text.startsWith('('));
  if (clause === 'START') chain.start = endOf(plain, 'output');
  else if (clause === 'STOP') chain.stop = endOf(plain, 'input');
  else if (clause === 'ORDERED') chain.segments.push(cellsOf(words));
  else if (clause === 'FLOATING') for (const cell of cellsOf(words)) chain.segments.push([cell]);
  else if (clause === 'COMMONSCANPINS') for (const { text } of words) readBracket(text, chain.commonPins);
  else if (clause !== 'PARTITION')
    throw new InputError(
      `unknown part ${quoted(keyword.text)} of a scan chain`,
      locate(source, keyword.offset),
    );
}

export function parseScanChains(source: SourceText): DefChain[] {
  const chains: DefChain[] = [];
  let chain: DefChain | undefined;
  let clause: Word[] | undefined;
  let previous = '';
  for (const word of sectionWords(source)) {
    const { text, offset } = word;
    if (chain === undefined) {
      if (previous === '-') chains.push((chain = { name: text, offset, segments: [], commonPins: {} }));
      else if (text.toUpperCase() === 'END') break;
      else if (text !== '-')
        throw new InputError(`expected "-" or END SCANCHAINS, not ${quoted(text)}`, locate(source, offset));
    } else if (text === ';' || text === '+') {
      if (clause?.length) addClause(source, chain, clause);
      clause = text === '+' ? [] : undefined;
      if (text === ';') chain = undefined;
    } else clause?.push(word);
    previous = text;
  }
  return chains;
}
