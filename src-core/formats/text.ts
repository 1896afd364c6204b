import { InputError, type SourceLocation } from '../design/errors';
import { startsWith, unpack } from './unpack';

/** A file's bytes, with the name that messages should call it by. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Gives the file that the file `from` names; null where there is none. */
export type Includer = (path: string, from: string) => SourceText | null;

/** A file after `decodeText`. */
export interface SourceText {
  readonly name: string;
  readonly text: string;
}

const NEWLINE = 10;
const SNIFFED_BYTES = 2048;

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

/** Without a byte-order mark, UTF-16 shows by the zero byte that goes with each ASCII character. */
function utf16Encoding(bytes: Uint8Array): string | null {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index & 1] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 5 <= sample.length || Math.min(even, odd) * 4 > even + odd) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** UTF-8, but Windows-1252 for each line that is not: a comment in a legacy code page spoils no name. */
function decodeBytes(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  const text = utf8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  const legacy = new TextDecoder('windows-1252');
  let start = 0;
  const lines = text.split('\n').map((line) => {
    const end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length + 1;
    const raw = line.includes('\ufffd') ? bytes.subarray(start, end - 1) : null;
    start = end;
    return raw ? legacy.decode(raw) : line;
  });
  return lines.join('\n').replace(/^\u00ef\u00bb\u00bf/, '');
}

function decodeCharacters(bytes: Uint8Array): string {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0])) return decodeUtf32(bytes, true);
  if (startsWith(bytes, [0, 0, 0xfe, 0xff])) return decodeUtf32(bytes, false);
  const utf16 = utf16Encoding(bytes);
  return utf16 ? new TextDecoder(utf16).decode(bytes) : decodeBytes(bytes);
}

/** Every match starts with one of `firsts`. Looking for those is far faster than running the pattern over a library. */
export function replaceRare(text: string, firsts: string, pattern: RegExp, replacement: string): string {
  return Array.from(firsts).some((first) => text.includes(first)) ? text.replace(pattern, replacement) : text;
}

/** The file as text with `\n` line ends. Every reader of a user's text file starts here. */
export function decodeText({ name, bytes }: SourceFile): string {
  const decoded = decodeCharacters(unpack(bytes, name));
  let end = decoded.length;
  // DOS editors end a file with Ctrl-Z, and some transfers pad it with zeros.
  while (decoded[end - 1] === '\x1a' || decoded[end - 1] === '\0') end--;
  const lines = replaceRare(decoded.slice(0, end), '\r\u2028\u2029', /\r\r\n|\r\n?|[\u2028\u2029]/g, '\n');
  const text = replaceRare(lines, '\ufeff\u200b', /[\ufeff\u200b]/g, '');
  const zero = text.indexOf('\0');
  if (zero >= 0) {
    throw new InputError('this is not a text file: it holds a zero byte', locate({ name, text }, zero));
  }
  return text;
}

/** Takes time in proportion to `offset`, so it is for errors. */
export function locate({ name, text }: SourceText, offset: number): SourceLocation {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return { file: name, line, column: offset - lineStart + 1 };
}

/** Each line with its number, without the cost of holding them all. */
export function* numberedLines(text: string): Generator<[line: string, number: number]> {
  for (let start = 0, number = 1; start <= text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length + 1;
    yield [text.slice(start, end - 1), number];
    start = end;
  }
}

/** A piece of the user's file, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** `dir/s27.bench.gz` gives `s27`. */
export function stemOf(fileName: string): string {
  return fileName.replace(/^.*[\\/]/, '').replace(/(\.\w+)?(\.gz)?$/i, '');
}
