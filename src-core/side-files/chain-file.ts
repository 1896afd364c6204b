/** A scan order from a file: the SCANCHAINS of a DEF file, the ScanStructures of a STIL or SPF file, or one chain as a list of names. */
import type { Circuit } from '../circuit/circuit';
import { InputError, listNames, UsageError } from '../circuit/errors';
import { shownPolarity, wiredPolarity } from '../circuit/scan-links';
import { flipFlopNamed } from '../circuit/structure';
import type { Polarity } from '../design/polarity';
import { emptyFile, formatOfText } from '../formats/detect';
import { decodeText, numberedLines, type SourceFile, type SourceText } from '../formats/text';
import { checkComment } from './comments';
import { completeChains } from './complete-chains';
import { SCAN_SECTION } from './def-syntax';
import { flipFlopFinder } from './names';
import { readScanDef, type ChainPiece, type DefLink, type ScanDef } from './scan-def';
import { readScanStructures, type StilChain } from './stil/scan-structures';
import { isStil, parseStil } from './stil/syntax';

export interface GivenLink {
  readonly from: string;
  readonly to: string;
  readonly inverted: Polarity;
}

export interface ChainFile {
  /** In the circuit's own names, each from scan-in to scan-out. */
  readonly chains: string[][];
  /** Only from a DEF or STIL, as is `links`: the flip-flops that it leaves outside the chains. */
  readonly unchained?: string[];
  readonly links?: GivenLink[];
  /** Only from a DEF, as is `anchors`. See `OrderLimits`. */
  readonly ordered?: string[][];
  readonly anchors?: string[];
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

/** The links whose polarity must come from the file, because the netlist does not show it or is being rewired. */
function statedLinks(
  links: readonly DefLink[],
  chains: readonly (readonly number[])[],
  circuit: Circuit,
  warnings: string[],
  cause = "The DEF's pins",
): GivenLink[] {
  const ahead = new Map(
    chains.flatMap((chain) => chain.slice(1).map((member, place) => [member, chain[place]])),
  );
  const nameOf = (member: number): string => circuit.flipFlops[member].name;
  const overruled: string[] = [];
  const stated = links.filter(({ from, to, inverted, isRewired }) => {
    if (ahead.get(to) !== from || inverted === shownPolarity(circuit, from, to)) return false;
    const isWired = typeof wiredPolarity(circuit, from, to) === 'boolean';
    if (!isWired || (isRewired && inverted !== null)) return true;
    // A DEF need not list the inverters on a link, so only an inversion that the netlist lacks is a contradiction.
    if (inverted === true) overruled.push(`${nameOf(from)} to ${nameOf(to)}`);
    return false;
  });
  if (overruled.length > 0) {
    warnings.push(
      `${cause} make links invert that do not in the netlist, whose wiring is taken: ${listNames(overruled)}.`,
    );
  }
  return stated.map(({ from, to, inverted }) => ({ from: nameOf(from), to: nameOf(to), inverted }));
}

/** STIL lists every scan cell, so what it leaves out is in no chain. `others` are given beside it. */
export function chainFileOf(
  stilChains: readonly StilChain[],
  circuit: Circuit,
  others: readonly (readonly number[])[] = [],
): ChainFile {
  const warnings: string[] = [];
  const links: DefLink[] = [];
  const own = stilChains.map(({ stages }) => {
    const chain: number[] = [];
    let inverted = false;
    for (const stage of stages) {
      inverted = inverted !== stage.inverted;
      if (stage.isExtra) continue;
      if (chain.length > 0)
        links.push({ from: chain[chain.length - 1], to: stage.flipFlop, inverted, isRewired: false });
      chain.push(stage.flipFlop);
      inverted = false;
    }
    return chain;
  });
  const chains = [...own, ...others];
  const placed = new Set(chains.flat());
  return {
    chains: chains.map((chain) => namesOf(circuit, chain)),
    unchained: namesOf(
      circuit,
      [...circuit.flipFlops.keys()].filter((member) => !placed.has(member)),
    ),
    links: statedLinks(links, chains, circuit, warnings, "The STIL's marks"),
    warnings,
  };
}

function namesOf({ flipFlops }: Circuit, members: readonly number[]): string[] {
  return members.map((member) => flipFlops[member].name);
}

function readStilChains(source: SourceText, circuit: Circuit, warnings: string[]): StilChain[] {
  const chains = readScanStructures(parseStil(source), circuit);
  if (chains.length === 0) throw new InputError('this STIL has no ScanChain', { file: source.name });
  const extras = chains.flatMap(({ stages }) => stages.filter(({ isExtra }) => isExtra));
  if (extras.length > 0) {
    const names = listNames(
      namesOf(
        circuit,
        extras.map(({ flipFlop }) => flipFlop),
      ),
    );
    warnings.push(
      `The STIL has an extra stage for ${names}. Only its order is taken, and nothing is enhanced.`,
    );
  }
  return chains;
}

/** Combines files and lists of names into one scan order. The settings validate the result. */
export function readChains(given: readonly (SourceFile | readonly string[])[], circuit: Circuit): ChainFile {
  const warnings: string[] = [];
  const asPiece = (flipFlops: number[]): ChainPiece => ({ flipFlops, start: null, stop: null });
  const defs: ScanDef[] = [];
  const stils: StilChain[][] = [];
  const pieces = given.flatMap((entry) => {
    if (!('bytes' in entry)) return asPiece(entry.map((name) => flipFlopNamed(circuit, name, 'chain')));
    const source = { name: entry.name, text: decodeText(entry) };
    if (isStil(source.text)) {
      stils.push(readStilChains(source, circuit, warnings));
      return [];
    }
    if (!SCAN_SECTION.test(source.text) && formatOfText(source) !== 'def')
      return asPiece(readNameList(source, circuit));
    defs.push(readScanDef(source, circuit, warnings));
    return defs[defs.length - 1].pieces;
  });
  if (stils.length > 0) {
    if (defs.length > 0) throw new UsageError('give the chains as DEF or as STIL, and not as both');
    const file = chainFileOf(
      stils.flat(),
      circuit,
      pieces.map(({ flipFlops }) => flipFlops),
    );
    return { ...file, warnings: [...warnings, ...file.warnings] };
  }
  const named = (chain: readonly number[]): string[] => namesOf(circuit, chain);
  if (defs.length === 0) return { chains: pieces.map(({ flipFlops }) => named(flipFlops)), warnings };
  const chains = completeChains(pieces, circuit, warnings);
  const placed = new Set(chains.flat());
  return {
    chains: chains.map(named),
    unchained: named([...circuit.flipFlops.keys()].filter((member) => !placed.has(member))),
    links: statedLinks(
      defs.flatMap(({ links }) => links),
      chains,
      circuit,
      warnings,
    ),
    ordered: defs.flatMap(({ ordered }) => ordered.map(named)),
    anchors: defs.flatMap(({ anchors }) => named(anchors)),
    warnings,
  };
}

export function readChainFile(file: SourceFile, circuit: Circuit): ChainFile {
  return readChains([file], circuit);
}
