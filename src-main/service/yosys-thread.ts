/** A thread that runs Yosys once, as WebAssembly. It reads nothing but the package's own files. */
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import type { YosysAnswer, YosysRequest } from '../../src-core/formats/synthesis/synthesise-verilog';

/** Enough for the first error, and for the first warnings of a design that has thousands. */
const MAX_LOG_BYTES = 1 << 20;

function loadYosys(): Promise<typeof import('@yowasp/yosys')> {
  // `import` cannot see into the packed app's archive, so the package lies beside it.
  const entry = createRequire(__filename)
    .resolve('@yowasp/yosys')
    .replace(/\.asar(?=[\\/])/, '.asar.unpacked');
  return import(pathToFileURL(entry).href) as Promise<typeof import('@yowasp/yosys')>;
}

async function run({ script, files, output }: YosysRequest): Promise<YosysAnswer> {
  const { runYosys } = await loadYosys();
  let log = '';
  const record = (bytes: Uint8Array | null): void => {
    if (bytes && (log.length < MAX_LOG_BYTES || Buffer.from(bytes).includes('ERROR')))
      log += Buffer.from(bytes).toString();
  };
  try {
    const tree = await runYosys(
      ['-q', '-p', script],
      { ...files },
      { stdout: record, stderr: record, decodeASCII: false },
    );
    return { log, output: Buffer.from(tree?.[output] as Uint8Array).toString() };
  } catch (error) {
    // A trap, such as running out of memory or stack, leaves no message in the log.
    return { log: `${log}\nERROR: ${error instanceof Error ? error.message : String(error)}`, output: null };
  }
}

void run(workerData as YosysRequest).then((answer) => parentPort?.postMessage(answer));
