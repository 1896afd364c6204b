/** Verilog's numbers. */
import { InputError, type SourceLocation } from '../../design/errors';
import { MAX_BUS_WIDTH } from '../limits';
import { quoted } from '../text';
import type { Constant, Expression } from './syntax';

const INTEGER_WIDTH = 32;
const BITS_PER_DIGIT: Partial<Record<string, number>> = { b: 1, o: 3, h: 4 };

function reversed(text: string): string {
  return text.split('').reverse().join('');
}

export function integerConstant(value: number): Constant {
  const bits = reversed((value >>> 0).toString(2)).padEnd(INTEGER_WIDTH, '0');
  return { type: 'constant', bits, fill: '0', isSigned: true };
}

/** Highest first. Null if a digit does not fit the base. */
function bitsOfDigits(base: string, digits: string): string | null {
  const width = BITS_PER_DIGIT[base];
  if (width === undefined)
    return /^\d+$/.test(digits) ? BigInt(digits).toString(2) : /^[xz]$/.test(digits) ? digits : null;
  const bits = digits.replace(/./g, (digit) =>
    'xz'.includes(digit) ? digit.repeat(width) : parseInt(digit, 16).toString(2).padStart(width, '0'),
  );
  return bits !== '' && bits.length === digits.length * width ? bits : null;
}

/** `size` is the `8` of `8'hff`, and `based` the rest. Either may be empty. */
export function parseConstant(size: string, based: string, at: SourceLocation): Constant {
  const text = (based || `'sd${size}`).toLowerCase().replace(/[\s_]/g, '').replaceAll('?', 'z');
  if (/^'[01xz]$/.test(text)) return { type: 'constant', bits: text[1], fill: text[1], isSigned: false };
  const isSigned = text[1] === 's';
  const digits = text.slice(isSigned ? 3 : 2);
  const written = digits.length > MAX_BUS_WIDTH ? null : bitsOfDigits(text[isSigned ? 2 : 1], digits);
  const isSized = size !== '' && based !== '';
  const width = isSized ? Number(size.replaceAll('_', '')) : Math.max(INTEGER_WIDTH, written?.length ?? 0);
  if (written === null || !(width >= 1 && width <= MAX_BUS_WIDTH)) {
    throw new InputError(`${quoted(size + based)} is not a whole number of 1 to ${MAX_BUS_WIDTH} bits`, at);
  }
  const padding = 'xz'.includes(written[0]) ? written[0] : '0';
  const bits = reversed(written).slice(0, width).padEnd(width, padding);
  return { type: 'constant', bits, fill: isSized ? '0' : padding, isSigned };
}

/** Null unless it is a constant that a signed 32-bit integer holds. */
export function integerOf(expression: Expression): number | null {
  if (typeof expression === 'string' || expression.type !== 'constant') return null;
  const { bits, isSigned } = expression;
  if (/[xz]/.test(bits) || bits.includes('1', INTEGER_WIDTH)) return null;
  const value = parseInt(reversed(bits), 2);
  if (isSigned && bits.endsWith('1')) return value - 2 ** bits.length;
  return value < 2 ** (INTEGER_WIDTH - 1) ? value : null;
}
