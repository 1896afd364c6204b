import type { z } from 'zod';
import type { Circuit } from '../circuit/circuit';
import type { TestMode } from '../circuit/test-mode';
import type { Design } from '../design/design';
import type { DesignFiles } from '../formats/read-design';
import type { SourceFile } from '../formats/text';
import type { AnalysisContext } from '../runtime/context';
import type { FaultModelName, Settings } from '../scan/settings';

export interface FileDigest {
  /** Without its folder. */
  readonly name: string;
  readonly sha256: string;
}

export interface LoadedDesign {
  /** All that the files say. */
  readonly design: Design;
  readonly testMode: TestMode;
  /** What analyses see of it in that mode. */
  readonly circuit: Circuit;
  readonly files: DesignFiles;
  readonly pathsFile: SourceFile | null;
  readonly sdfFile: SourceFile | null;
  readonly sdcFile: SourceFile | null;
  /** The netlists, then the libraries, then the side files, then the files that Verilog includes. */
  readonly digests: readonly FileDigest[];
}

export interface JobContext extends AnalysisContext {
  readonly settings: Settings;
  readonly design: LoadedDesign;
  /** Every warning so far, the reader's included. */
  readonly warnings: readonly string[];
  /** For a further file that the job's options name. */
  readonly readFile: (path: string) => SourceFile;
}

/**
 * A result is plain JSON, with counts as decimal strings: it is printed, sent to the window and stored as it
 * is. One that a limit cut short has `partial: true`.
 */
export interface Job<Options extends z.ZodType, Result> {
  readonly options: Options;
  /** False where the answer does not depend on the scan chains, so that no warning about them is due. */
  readonly usesScan?: boolean;
  /** Set where the job is about one fault model, whatever the settings choose. */
  readonly model?: FaultModelName;
  /** The settings may still choose one of these. */
  readonly otherModels?: readonly FaultModelName[];
  run(context: JobContext, options: z.output<Options>): Result | Promise<Result>;
}

export function modelOf(
  { model, otherModels }: Pick<Job<z.ZodType, unknown>, 'model' | 'otherModels'>,
  settings: Pick<Settings, 'model'>,
): FaultModelName {
  return model === undefined || otherModels?.includes(settings.model) ? settings.model : model;
}

export function defineJob<Options extends z.ZodType, Result>(
  job: Job<Options, Result>,
): Job<Options, Result> {
  return job;
}
