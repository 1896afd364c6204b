/** The room that a part takes with its labels, and where its pins are. Coordinates are from its top left. */
import type { Part, PartSymbol } from '../../../src-core/analysis/schematic/sheet';
import type { Box, Size } from './geometry';

export const FONT = { name: 11, small: 9, chip: 10, pin: 8 };
export const BUBBLE = 6;
export const LEAD = 8;
export const LINE_HEIGHT = 14;
const PIN_PITCH = 16;
const LINK_PITCH = 10;
const LONGEST_NAME = 22;

/** What the overlay will write on the wires, which the layout must leave room for. */
export interface Room {
  /** The characters of a net's value; 0 for none. */
  readonly valueLength: number;
  /** Gates, by output net, with the characters of the longest condition on one of their side inputs. */
  readonly conditions: readonly (readonly [gate: string, length: number])[];
}

export interface Footprint extends Size {
  readonly body: Box;
  /** The height of each pin. Wires arrive at the left edge and leave at the right edge. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** The heights of the marks for hidden neighbours. */
  readonly moreBefore: number;
  readonly moreAfter: number;
  /** The bare wire ahead of each input, where its pin's name stands. */
  readonly lead: number;
  /** The width kept for an output's value. */
  readonly outputChip: number;
}

/** Labels are set in a fixed-pitch face, so that a layout needs no text measuring. */
export function textWidth(text: string, size: number): number {
  const wide = text.match(/[\u2e80-\ud7ff\uff00-\uff60]/g)?.length ?? 0;
  return Math.ceil((text.length + wide) * size * 0.605);
}

export function chipWidth(length: number): number {
  return length === 0 ? 0 : Math.ceil(length * FONT.chip * 0.605) + 7;
}

/** Keeps the end of a long name, which is what tells hierarchical names apart. */
export function shortName(name: string): string {
  return name.length > LONGEST_NAME ? `…${name.slice(1 - LONGEST_NAME)}` : name;
}

/** The line beneath a part: a register's net, or a cell without the library's prefix, as in `sky130_fd_sc_hd__nand2_1`, which every cell would repeat. */
export function cellLabel({ cell, knownAs }: Part): string {
  return shortName(knownAs ?? cell.replace(/^.+__(?=.)/, ''));
}

export function hasBubble(symbol: PartSymbol): boolean {
  return symbol === 'not' || symbol === 'nand' || symbol === 'nor' || symbol === 'xnor';
}

/** These have their name inside them, and the others above. */
export function holdsLabel(symbol: PartSymbol): boolean {
  return symbol === 'input' || symbol === 'output' || symbol === 'register';
}

/** From the top of a body to the middle of the name above it. A buffer is so low that its net's name reaches up there. */
export function nameRise(symbol: PartSymbol): number {
  return symbol === 'buf' || symbol === 'not' ? 14 : 9;
}

/** An instance's output nets are named on their wires, since its label names the instance. */
export function netLabel({ symbol, label, outputs }: Part, pin: number): string {
  return holdsLabel(symbol) || outputs[pin].net === label ? '' : shortName(outputs[pin].net);
}

function widest(texts: readonly string[], size: number): number {
  return texts.reduce((width, text) => Math.max(width, textWidth(text, size)), 0);
}

function bodySize(part: Part, rows: number): Size {
  const label = textWidth(shortName(part.label), FONT.name);
  const pinNames = (side: 'inputs' | 'outputs'): number =>
    widest(
      part[side].map(({ name }) => name),
      FONT.small,
    );
  switch (part.symbol) {
    case 'input':
    case 'output':
      return { width: Math.max(30, label + 18), height: Math.max(18, rows * LINK_PITCH + 4) };
    case 'register':
      return { width: Math.max(84, label + 26), height: Math.max(38, rows * LINK_PITCH + 8) };
    case 'flip-flop':
      return { width: 44, height: 52 };
    case 'const0':
    case 'const1':
    case 'constX':
      return { width: 18, height: 18 };
    case 'buf':
    case 'not':
      return { width: 20, height: 22 };
    case 'cell':
      return {
        width: Math.max(44, pinNames('inputs') + pinNames('outputs') + 20),
        height: Math.max(rows, part.outputs.length) * PIN_PITCH + 8,
      };
    default: {
      const height = Math.max(32, rows * PIN_PITCH);
      return { width: Math.min(52, 26 + height / 4) + (part.symbol.startsWith('x') ? 6 : 0), height };
    }
  }
}

/** `isWired` and `isRead` say which inputs, and whether any output, have a wire on the sheet. */
export function footprintOf(part: Part, isWired: readonly boolean[], isRead: boolean, room: Room): Footprint {
  const { symbol, inputs, outputs, hiddenBefore, hiddenAfter } = part;
  // The mark for hidden neighbours is taller than the pitch of links.
  const rows = inputs.length + (hiddenBefore === 0 ? 0 : holdsLabel(symbol) && inputs.length > 0 ? 2 : 1);
  const { width, height } = bodySize(part, rows);
  const top = holdsLabel(symbol) ? 0 : nameRise(symbol) + LINE_HEIGHT / 2;
  const linesBelow = (cellLabel(part) ? 1 : 0) + (symbol === 'flip-flop' ? 1 : 0);
  const pitch = holdsLabel(symbol) ? LINK_PITCH : PIN_PITCH;
  const row = (index: number, count: number): number =>
    top + (symbol === 'flip-flop' ? 14 : height / 2 + (index - (count - 1) / 2) * pitch);

  const outputChip = outputs.length > 0 ? chipWidth(room.valueLength) : 0;
  const condition = room.conditions.find(([gate]) => gate === outputs.at(0)?.net)?.[1] ?? 0;
  const tags = inputs.filter((_, pin) => !isWired[pin]).map(({ net }) => shortName(net));
  const inputChip = chipWidth(Math.max(condition, tags.length > 0 ? room.valueLength : 0));
  const more = (count: number): number => (count > 0 ? chipWidth(`+${count}`.length) + 2 : 0);
  const inputPinNames = symbol === 'cell' || symbol === 'flip-flop' ? [] : inputs.map(({ name }) => name);
  const lead = Math.max(LEAD, widest(inputPinNames, FONT.pin) + 6);
  const tagRoom = tags.length > 0 ? widest(tags, FONT.chip) + 4 : 0;
  const netNames = widest(
    outputs.map((_, pin) => netLabel(part, pin)),
    FONT.small,
  );
  const above = holdsLabel(symbol) ? 0 : textWidth(shortName(part.label), FONT.name);
  const texts = Math.max(above, textWidth(cellLabel(part), FONT.small));
  const overhang = Math.ceil((texts - width) / 2);
  const left = Math.max(overhang, rows > 0 ? lead + Math.max(inputChip + tagRoom, more(hiddenBefore)) : 0);
  const beside = isRead ? Math.max(outputChip, more(hiddenAfter)) : outputChip + more(hiddenAfter);
  const tail = (hasBubble(symbol) ? BUBBLE : 0) + LEAD + Math.max(beside, netNames);
  const right = Math.max(overhang, outputs.length > 0 ? tail : 0);
  const outputHeights = outputs.map((_, pin) => row(pin, outputs.length));
  return {
    width: left + width + right,
    height: top + height + linesBelow * LINE_HEIGHT + (isRead && hiddenAfter > 0 ? 8 : 0),
    body: { x: left, y: top, width, height },
    inputs: inputs.map((_, pin) => row(pin, rows)),
    outputs: outputHeights,
    moreBefore: row(rows - 1, rows),
    moreAfter: (outputHeights.at(-1) ?? 0) + (isRead ? 14 : 0),
    lead,
    outputChip,
  };
}
