import type { RunYosys } from './synthesis/synthesise-verilog';
import type { SourceFile } from './text';

/** What reading may need of the world outside. */
export interface ReadingServices {
  /** The file that an `include` in the file `from` names; null if there is none. */
  readonly findIncluded?: (path: string, from: string) => SourceFile | null;
  /** Without it, behavioural Verilog is refused. */
  readonly runYosys?: RunYosys;
}
