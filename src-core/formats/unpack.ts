/** gzip, with a limit on what comes out. Other archives are named and refused. */
import { Gunzip } from 'fflate';
import { InputError } from '../design/errors';
import { fileTooLarge, MAX_FILE_BYTES } from './limits';

const GZIP = [0x1f, 0x8b];
const OTHER_ARCHIVES: readonly [description: string, magic: readonly number[]][] = [
  ['a zip archive or a workbook', [0x50, 0x4b, 3, 4]],
  ['an Office document', [0xd0, 0xcf, 0x11, 0xe0]],
  ['an xz archive', [0xfd, 0x37, 0x7a, 0x58]],
  ['a 7z archive', [0x37, 0x7a, 0xbc, 0xaf]],
  ['a zstd archive', [0x28, 0xb5, 0x2f, 0xfd]],
];
/** Deflate cannot do better than this. */
const BEST_RATIO = 1032;
/** Small, so that one step cannot unpack much more than the limit. */
const STEP_BYTES = 1 << 16;
const MAX_LAYERS = 2;

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

export function isGzip(bytes: Uint8Array): boolean {
  return startsWith(bytes, GZIP);
}

function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, entry) => {
    for (let bit = 0; bit < 8; bit++) entry = (entry >>> 1) ^ (entry & 1 ? 0xedb88320 : 0);
    return entry;
  });
  let crc = -1;
  let index = 0;
  while (index < bytes.length) crc = table[(crc ^ bytes[index++]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function gunzip(packed: Uint8Array, file: string): Uint8Array {
  const damaged = new InputError('the gzip data is damaged or cut short', { file });
  if (packed.length < 18) throw damaged;
  const trailer = new DataView(packed.buffer, packed.byteOffset + packed.length - 8, 8);
  const statedSize = trailer.getUint32(4, true);
  if (statedSize > MAX_FILE_BYTES && statedSize <= packed.length * BEST_RATIO) {
    throw fileTooLarge(file, 'is cut short, or unpacks to');
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  let lastMemberStart = 0;
  const stream = new Gunzip((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  stream.onmember = (): number => (lastMemberStart = size);
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    try {
      stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
    } catch {
      throw damaged;
    }
    if (size > MAX_FILE_BYTES) throw fileTooLarge(file, 'unpacks to');
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  // fflate checks no sums, and a flipped bit would otherwise pass as another circuit.
  if (crc32(bytes.subarray(lastMemberStart)) !== trailer.getUint32(0, true)) throw damaged;
  return bytes;
}

export function unpack(bytes: Uint8Array, file: string): Uint8Array {
  if (bytes.length > MAX_FILE_BYTES) throw fileTooLarge(file);
  for (let layer = 0; layer < MAX_LAYERS && isGzip(bytes); layer++) bytes = gunzip(bytes, file);
  for (const [description, magic] of OTHER_ARCHIVES) {
    if (startsWith(bytes, magic)) {
      throw new InputError(`this is ${description}; only plain text and gzip are read`, { file });
    }
  }
  return bytes;
}
