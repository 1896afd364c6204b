import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../../src-core/circuit/errors';
import { fileTooLarge, MAX_FILE_BYTES } from '../../src-core/formats/limits';
import type { SourceFile } from '../../src-core/formats/text';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function fileError(action: string, path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot ${action} it: ${CAUSES[code] ?? message}`, { file: path });
}

/** Some file systems give every file the inode 0, and a file that is not there has none. Their paths must serve. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino === 0n ? resolve(path) : `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

/** Sees through links, and through file systems that ignore case. */
export function isAmongFiles(path: string, files: readonly string[]): boolean {
  return files.map(identityOf).includes(identityOf(path));
}

const PIPE_BYTES = 1 << 16;

/** A pipe or a device states no size, so the limit is held while reading too. Null past the limit. */
function readWithinLimit(descriptor: number): Buffer | null {
  const { size } = fstatSync(descriptor);
  if (size > MAX_FILE_BYTES) return null;
  const chunks: Buffer[] = [];
  for (let total = 0; total <= MAX_FILE_BYTES;) {
    const chunk = Buffer.allocUnsafeSlow(Math.max(size - total, PIPE_BYTES));
    const count = readSync(descriptor, chunk);
    if (count === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    chunks.push(count === chunk.length ? chunk : Buffer.from(chunk.subarray(0, count)));
    total += count;
  }
  return null;
}

export function readSourceFile(path: string): SourceFile {
  let bytes: Buffer | null;
  try {
    const descriptor = openSync(path, 'r');
    try {
      bytes = readWithinLimit(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
  if (bytes === null) throw fileTooLarge(path);
  return { name: path, bytes };
}

/** Atomic: after a failure the old file is still whole. */
export function saveFile(path: string, contents: string | Uint8Array): void {
  try {
    writeFileAtomic.sync(path, typeof contents === 'string' ? contents : Buffer.from(contents));
  } catch (error) {
    throw fileError('write', path, error);
  }
}
