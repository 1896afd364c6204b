/** The SCANCHAINS section of a DEF file. Everything else in the file is passed over. */
import type { Circuit } from '../circuit/circuit';
import { InputError, listNames } from '../circuit/errors';
import { locate, quoted, type SourceText } from '../formats/text';
import { flipFlopFinder } from './names';

interface Word {
  readonly text: string;
  readonly offset: number;
}

interface DefChain {
  readonly name: Word;
  /** The cells of START and STOP, unless they are ports. */
  start?: Word;
  stop?: Word;
  /** Each keeps its own order, but DEF leaves the order among them open. A FLOATING cell is one alone. */
  readonly segments: Word[][];
}

export const SCAN_SECTION = /^[ \t]*SCANCHAINS\s+\d+\s*;/im;

function* sectionWords(source: SourceText): Generator<Word> {
  const heading = SCAN_SECTION.exec(source.text);
  if (!heading) throw new InputError('this DEF file has no SCANCHAINS section', locate(source, 0));
  const word = /#[^\n]*|\([^)]*\)?|;|\+|(?:\\\S|[^\s;])+/g;
  word.lastIndex = heading.index + heading[0].length;
  for (let match = word.exec(source.text); match; match = word.exec(source.text)) {
    // Brackets hold a cell's scan pins and its length in bits, which the netlist knows already.
    if (!/^[#(]/.test(match[0])) yield { text: match[0], offset: match.index };
  }
  throw new InputError('the SCANCHAINS section never ends', locate(source, heading.index));
}

function parseChains(source: SourceText): DefChain[] {
  const chains: DefChain[] = [];
  let chain: DefChain | undefined;
  let clause = '';
  let previous = '';
  for (const word of sectionWords(source)) {
    const keyword = word.text.toUpperCase();
    if (chain === undefined) {
      if (previous === '-') chains.push((chain = { name: word, segments: [] }));
      else if (keyword === 'END') break;
      else if (keyword !== '-') {
        const found = quoted(word.text);
        throw new InputError(`expected "-" or END SCANCHAINS, not ${found}`, locate(source, word.offset));
      }
    } else if (keyword === ';' || keyword === '+') {
      clause = '';
      if (keyword === ';') chain = undefined;
    } else if (previous === '+') {
      if (!/^(START|STOP|FLOATING|ORDERED|PARTITION|COMMONSCANPINS)$/.test((clause = keyword))) {
        throw new InputError(
          `unknown part ${quoted(word.text)} of a scan chain`,
          locate(source, word.offset),
        );
      }
      if (clause === 'ORDERED') chain.segments.push([]);
    } else if (clause === 'FLOATING') chain.segments.push([word]);
    else if (clause === 'ORDERED') chain.segments[chain.segments.length - 1].push(word);
    else if (clause === 'START' || clause === 'STOP') {
      if (keyword !== 'PIN') chain[clause === 'START' ? 'start' : 'stop'] = word;
      clause = '';
    }
    previous = keyword;
  }
  return chains;
}

/** The order that the netlist's stitching gives these flip-flops, if they are one unbroken run of it. */
function stitchedOrder(members: readonly number[], placeOf: ReadonlyMap<number, number>): number[] | null {
  const place = (member: number): number => placeOf.get(member) ?? NaN;
  const sorted = [...members].sort((a, b) => place(a) - place(b));
  return sorted.every((member, index) => place(member) === place(sorted[0]) + index) ? sorted : null;
}

function stitchedPlaces({ stitchedChains }: Circuit): Map<number, number> {
  const places = new Map<number, number>();
  // The gap keeps the end of one chain from passing as the neighbour of the next one's start.
  stitchedChains.forEach((chain, gaps) => chain.forEach((member) => places.set(member, places.size + gaps)));
  return places;
}

/** Tools cut a long chain into pieces, each of which starts at the flip-flop where another stops. */
function joinPieces(pieces: readonly number[][]): number[][] {
  const byHead = new Map(pieces.filter((piece) => piece.length > 1).map((piece) => [piece[0], piece]));
  const nextOf = (piece: number[]): number[] | undefined =>
    piece.length > 1 ? byHead.get(piece[piece.length - 1]) : undefined;
  const followers = new Set(pieces.map(nextOf));
  const unused = new Set(pieces);
  const starts = [...pieces.filter((piece) => !followers.has(piece)), ...pieces];
  return starts.flatMap((first) => {
    if (!unused.delete(first)) return [];
    const parts = [first];
    for (let next = nextOf(first); next && unused.delete(next); next = nextOf(next))
      parts.push(next.slice(1));
    return [parts.flat()];
  });
}

/** Gives a cell's flip-flops: several for a multi-bit cell. The header may choose other signs than `/` and `[]`. */
function cellFinder({ text }: SourceText, circuit: Circuit): (name: string) => number[] | undefined {
  const divider = /^[ \t]*DIVIDERCHAR\s+"(.)"/im.exec(text)?.[1] ?? '/';
  const brackets = /^[ \t]*BUSBITCHARS\s+"(..)"/im.exec(text)?.[1] ?? '[]';
  const plain = (name: string): string =>
    name.replaceAll(divider, '/').replaceAll(brackets[0], '[').replaceAll(brackets[1], ']');
  const banks = new Map<string, number[]>();
  circuit.flipFlops.forEach(({ name, net }, index) => {
    const instance = circuit.instanceOf[net] < 0 ? name : circuit.instances[circuit.instanceOf[net]].name;
    if (instance !== name) banks.set(instance, [...(banks.get(instance) ?? []), index]);
  });
  const find = flipFlopFinder(circuit);
  return (name) => {
    const flipFlop = find(name) ?? find(plain(name));
    return flipFlop === undefined ? banks.get(plain(name).replaceAll('\\', '')) : [flipFlop];
  };
}

export function readScanDef(source: SourceText, circuit: Circuit, warnings: string[]): number[][] {
  const find = cellFinder(source, circuit);
  const places = stitchedPlaces(circuit);
  const otherCells = new Set<string>();
  const assumed: string[] = [];
  const pieces = parseChains(source).map(({ name, start, stop, segments }) => {
    const resolve = (words: readonly (Word | undefined)[]): number[] =>
      words.flatMap((word) => {
        const flipFlops = word && find(word.text);
        if (word && !flipFlops) otherCells.add(word.text);
        return flipFlops ?? [];
      });
    const first = resolve([start]);
    const last = resolve([stop]).filter((member) => !first.includes(member));
    const middle = segments
      .map((segment) =>
        resolve(segment).filter((member) => !first.includes(member) && !last.includes(member)),
      )
      .filter((segment) => segment.length > 0);
    const members = [...first, ...middle.flat(), ...last];
    if (members.length === 0) {
      const reason = `chain ${name.text} holds no flip-flop of ${circuit.name}`;
      throw new InputError(reason, locate(source, name.offset));
    }
    const stitched = middle.length > 1 ? stitchedOrder(members, places) : members;
    if (stitched === null) assumed.push(name.text);
    return stitched ?? members;
  });
  if (otherCells.size > 0) {
    const names = listNames([...otherCells]);
    warnings.push(
      `The DEF chains list cells that are not flip-flops of the circuit, which are left out: ${names}.`,
    );
  }
  if (assumed.length > 0) {
    warnings.push(
      `FLOATING cells have no shift order in DEF, and the netlist's stitching gives none for ${listNames(assumed)}. ` +
        'The order of the list is assumed. Launch-on-shift results depend heavily on the order.',
    );
  }
  const isWhole = new Set(pieces.filter((piece) => piece.length > 1).flat());
  return joinPieces(pieces.filter((piece) => piece.length > 1 || !isWhole.has(piece[0])));
}
