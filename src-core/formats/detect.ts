/** Tells a file's format from its first statement. The name counts only where the content says nothing. */
import { InputError } from '../design/errors';
import { decodeText, locate, quoted, replaceRare, type SourceFile, type SourceText } from './text';
import { startsWith, unpack } from './unpack';

export type Format =
  'bench' | 'verilog' | 'blif' | 'aiger' | 'kiss2' | 'liberty' | 'genlib' | 'def' | 'sdf' | 'sdc';

export interface DetectedFile extends SourceText {
  readonly format: Format;
  /** Binary AIGER has these instead of a text. */
  readonly binary?: Uint8Array;
}

const BINARY_AIGER = [0x61, 0x69, 0x67, 0x20];
const OPENING_LENGTH = 4096;

const OPENINGS: readonly [Format, RegExp][] = [
  ['aiger', /^a[ai]g\s+\d/i],
  ['liberty', /^(library|cell)\s*\(/i],
  ['genlib', /^(gate|latch)\s+\S+\s+[\d.]/i],
  ['bench', /^(input|output)\s*\(/i],
  ['verilog', /^(`|\(\*|(module|macromodule|primitive|package|interface|typedef|import|timeunit)\s)/i],
  ['verilog', /^module[\\/]/i],
  ['def', /^(version\s+\d|scanchains\s|design\s|dividerchar\s|busbitchars\s)/i],
  ['sdf', /^\(\s*delayfile\b/i],
  [
    'sdc',
    /^((set|create)_[a-z_]+|set|current_design|source|puts|proc|foreach|group_path)[ \t]+[^\s=]|^if\s*\{/,
  ],
  ['kiss2', /^\.(i|o|p|s|r|ilb|ob|start_kiss)\s/i],
  ['blif', /^\.[a-z]/i],
  ['bench', /^[^\s=]+\s*=\s*\w/],
  ['kiss2', /^[-01]+[ \t]+\S+[ \t]+\S+[ \t]+[-01]+\s/],
];

const EXTENSIONS: readonly [Format, RegExp][] = [
  ['bench', /\.bench(\.gz)?$/i],
  ['verilog', /\.(s?vh?|vg|gv)(\.gz)?$/i],
  ['blif', /\.e?blif(\.gz)?$/i],
  ['aiger', /\.a[ai]g(\.gz)?$/i],
  ['kiss2', /\.kiss2?(\.gz)?$/i],
  ['liberty', /\.lib(\.gz)?$/i],
  ['sdf', /\.sdf(\.gz)?$/i],
  ['sdc', /\.sdc(\.gz)?$/i],
];

/** Past blank space and the comments of every format. */
function firstStatement(text: string): number {
  const skipped = /\s+|(?:#|\/\/)[^\n]*|\/\*[^]*?\*\//y;
  let start = 0;
  while (skipped.test(text)) start = skipped.lastIndex;
  return start;
}

/** Null for a file that is none of the formats. */
export function formatOfText({ name, text }: SourceText): Format | null {
  const start = firstStatement(text);
  const opening = `${text.slice(start, start + OPENING_LENGTH)}\n`;
  const format = OPENINGS.find(([, pattern]) => pattern.test(opening))?.[0];
  // A state table may come wrapped in a BLIF model, with no logic beside it.
  if (format === 'blif' && /^[ \t]*\.(start_kiss|i)\s/im.test(text) && !/^[ \t]*\.names\s/im.test(text)) {
    return 'kiss2';
  }
  return format ?? EXTENSIONS.find(([, pattern]) => pattern.test(name))?.[0] ?? null;
}

export function detectFormat({ name, bytes: packed }: SourceFile): DetectedFile {
  const bytes = unpack(packed, name);
  if (startsWith(bytes, BINARY_AIGER) && bytes[4] >= 0x30 && bytes[4] <= 0x39) {
    return { name, format: 'aiger', text: '', binary: bytes };
  }
  // A netlist that was pasted from a document may have unbreakable or wide spaces.
  const text = replaceRare(decodeText({ name, bytes }), '\u00a0\u202f\u3000', /[\u00a0\u202f\u3000]/g, ' ');
  const source = { name, text };
  const format = formatOfText(source);
  if (format !== null) return { ...source, format };
  const start = firstStatement(source.text);
  if (start === source.text.length) throw emptyFile(name);
  const opening = quoted(source.text.slice(start, start + 100).split('\n')[0]);
  throw new InputError(
    `this is not Verilog, .bench, BLIF, AIGER, KISS2 or Liberty: it starts with ${opening}`,
    locate(source, start),
  );
}

export function emptyFile(file: string): InputError {
  return new InputError('the file is empty, or holds only comments', { file, line: 1, column: 1 });
}

export function isLibrary({ format }: DetectedFile): boolean {
  return format === 'liberty' || format === 'genlib';
}
