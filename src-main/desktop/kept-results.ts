/** Results are cached in a file beside the project, so that the project file stays small and easy to diff. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { keptResultSchema, type KeptResult } from '../../src-core/bridge/desktop';
import { readAppData, writeAppData } from './app-data';

const fileSchema = z.object({ seal: z.string(), results: z.array(keptResultSchema) });

let programDigest: string | undefined;

function digestOfProgram(): string {
  const hash = createHash('sha256');
  for (const folder of [__dirname, join(__dirname, 'chunks')]) {
    const scripts = readdirSync(folder).filter((name) => name.endsWith('.cjs'));
    for (const name of scripts.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest('hex');
}

/** A hash of the results and of this build, so that damaged results and those of another build are discarded. */
function sealOf(results: readonly KeptResult[]): string {
  const hash = createHash('sha256').update((programDigest ??= digestOfProgram()));
  for (const { key, slot, outcome } of results) hash.update(key).update(slot).update(outcome);
  return hash.digest('hex');
}

function fileBeside(projectPath: string): string {
  return `${projectPath}-results`;
}

export function readKeptResults(projectPath: string): KeptResult[] {
  const kept = readAppData(fileBeside(projectPath), fileSchema);
  return kept && kept.seal === sealOf(kept.results) ? kept.results : [];
}

export function writeKeptResults(projectPath: string, results: readonly KeptResult[]): void {
  writeAppData(fileBeside(projectPath), { seal: sealOf(results), results });
}
