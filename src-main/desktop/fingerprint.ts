import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { decodeText } from '../../src-core/formats/text';
import { designPaths, type DesignSource } from '../../src-core/project/design-source';
import { readSourceFile } from '../service/files';

interface Summary {
  readonly digest: string;
  /** What its Verilog `include` and Liberty `include_file` lines name. One in a comment or a dead branch does no harm. */
  readonly includes: readonly string[];
}

const UNREADABLE: Summary = { digest: 'unreadable', includes: [] };
const INCLUDE = /(?:`include\s*["<]|\binclude_file\s*\(\s*"?)([^">)\n]+)/g;
const GZIP_MAGIC = 0x1f;

const summaries = new Map<string, Summary & { readonly stamp: string }>();

function summarise(path: string): Summary {
  const file = readSourceFile(path);
  const digest = createHash('sha256').update(file.bytes).digest('hex');
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
  // A zero byte may mean UTF-16, where the word cannot be seen before decoding.
  if (bytes[0] !== GZIP_MAGIC && !bytes.includes('include') && !bytes.includes(0))
    return { digest, includes: [] };
  try {
    const lines = decodeText(file).matchAll(INCLUDE);
    return { digest, includes: Array.from(lines, ([, name]) => name.trim()) };
  } catch {
    return { digest, includes: [] };
  }
}

async function summaryOf(path: string): Promise<Summary> {
  const stats = await stat(path);
  if (!stats.isFile()) return UNREADABLE;
  const stamp = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
  let known = summaries.get(path);
  if (known?.stamp !== stamp) summaries.set(path, (known = { stamp, ...summarise(path) }));
  return known;
}

/**
 * `value` changes when the files' contents do, and `paths` holds the files with all that they include. A file is
 * read again only after it was touched, so this can be polled.
 */
export async function fingerprintOf(design: DesignSource): Promise<{ value: string; paths: string[] }> {
  const hash = createHash('sha256');
  const paths = new Set(designPaths(design));
  for (const path of paths) {
    const { digest, includes } = await summaryOf(path).catch(() => UNREADABLE);
    hash.update(digest);
    for (const name of includes) {
      for (const beside of [path, ...design.netlists]) paths.add(resolve(dirname(beside), name));
    }
  }
  return { value: hash.digest('hex'), paths: [...paths] };
}
