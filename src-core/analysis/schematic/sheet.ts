/** A sheet is the piece of a circuit that is drawn at one time: what is on it, but not where. */

export interface Place {
  /** A primary input or output is named as its net. */
  readonly kind: 'net' | 'flip-flop';
  readonly name: string;
}

export type GateSymbol = 'buf' | 'not' | 'and' | 'nand' | 'or' | 'nor' | 'xor' | 'xnor';

/**
 * - `cell`: a library cell of several gates, as one box.
 * - `register`: a flip-flop together with the logic ahead of it, in a graph of flip-flops or a chain.
 */
export type PartSymbol =
  GateSymbol | 'const0' | 'const1' | 'constX' | 'input' | 'output' | 'flip-flop' | 'cell' | 'register';

export interface Pin {
  readonly net: string;
  /** What a click on its wire selects. */
  readonly place: Place;
  /** The library cell's name for it, or empty. */
  readonly name: string;
}

export interface Part {
  readonly symbol: PartSymbol;
  /** What a click on it selects. */
  readonly place: Place;
  /** The port's, the flip-flop's or the instance's name, else the output net's. */
  readonly label: string;
  /** The library cell, or empty. */
  readonly cell: string;
  /** An input that no wire reaches is drawn as a tag with its net's name. */
  readonly inputs: readonly Pin[];
  readonly outputs: readonly Pin[];
  /** For a `cell`: the nets of its gates that no pin carries. */
  readonly inside?: readonly string[];
  /** For an output, or a flip-flop whose D pin is drawn: its number among the endpoints. */
  readonly endpoint?: number;
  /** How many neighbours on each side are left off the sheet, and can be opened. */
  readonly hiddenBefore: number;
  readonly hiddenAfter: number;
  /** For a `register` whose label is only a number: the net that it is known by. */
  readonly knownAs?: string;
  /** For a `register`: its next value depends on its own. */
  readonly feedsItself?: boolean;
}

export interface Terminal {
  /** An index into `Sheet.parts`. */
  readonly part: number;
  /** An index into that part's outputs (`from`) or inputs (`to`). */
  readonly pin: number;
}

export interface Wire {
  readonly from: Terminal;
  readonly to: Terminal;
  /** It closes a loop, and so runs from right to left. The other wires form no loop. */
  readonly isFeedback: boolean;
}

export const VIEWS = ['circuit', 'flip-flops', 'chain', 'fan-in', 'fan-out', 'path'] as const;
export type View = (typeof VIEWS)[number];

/** The most parts on a sheet: beyond that a drawing is slow to lay out and no use to read. */
export const MAX_PARTS = 320;

export interface Drawing {
  readonly parts: readonly Part[];
  readonly wires: readonly Wire[];
  /** The part to keep in sight where the sheet is too large for the window, or −1. */
  readonly focus: number;
  /** The pin of a transition fault. */
  readonly site?: Terminal & { readonly side: 'inputs' | 'outputs' };
  /** What the sheet shows and what it leaves out, in a line. */
  readonly caption: string;
}

export interface Sheet extends Drawing {
  readonly view: View;
  /** What the view is centred on. */
  readonly root: Place | null;
  /** The whole circuit would fit on one sheet. */
  readonly fitsWhole: boolean;
}

export interface SearchMatch {
  readonly place: Place;
  readonly name: string;
  /** Such as "flip-flop", "NAND" or a cell's name. */
  readonly description: string;
}

export interface SearchResult {
  /** The best first. */
  readonly matches: readonly SearchMatch[];
  readonly total: number;
}
