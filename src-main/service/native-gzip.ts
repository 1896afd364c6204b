import { gunzipSync } from 'node:zlib';
import type { SourceFile } from '../../src-core/formats/text';
import { MAX_FILE_BYTES } from '../../src-core/formats/limits';
import { isGzip } from '../../src-core/formats/unpack';

const CHUNK_BYTES = 1 << 20;

/** Node's zlib is ten times faster than the core's. A file that it refuses stays packed, and the core says why. */
export function unpackNatively(file: SourceFile): SourceFile {
  if (!isGzip(file.bytes)) return file;
  try {
    return {
      ...file,
      bytes: gunzipSync(file.bytes, { chunkSize: CHUNK_BYTES, maxOutputLength: MAX_FILE_BYTES }),
    };
  } catch {
    return file;
  }
}
