/** The app's own small files. None is essential, so errors here never reach the user. */
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { z } from 'zod';
import { saveFile } from '../service/files';

export function readAppData<Schema extends z.ZodType>(path: string, schema: Schema): z.output<Schema> | null {
  try {
    return schema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return null;
  }
}

export function writeAppData(path: string, value: unknown): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    saveFile(path, JSON.stringify(value));
  } catch (error) {
    console.warn(error instanceof Error ? error.message : error);
  }
}
