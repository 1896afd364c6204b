/** What Icarus needs to run a mapped netlist. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const models = new Map();

/** The cells of a Liberty library as Verilog with no delays, made by Yosys. */
export function cellModelsOf(liberty) {
  if (!models.has(liberty)) {
    const cwd = mkdtempSync(join(tmpdir(), 'flopwise-'));
    try {
      writeFileSync(join(cwd, 'cells.lib'), liberty);
      const script = 'read_liberty -ignore_miss_func cells.lib; write_verilog -noattr cells.v';
      execFileSync('yosys', ['-q', '-p', script], { cwd, stdio: 'pipe' });
      models.set(liberty, readFileSync(join(cwd, 'cells.v'), 'utf8'));
    } finally {
      rmSync(cwd, { recursive: true });
    }
  }
  return models.get(liberty);
}

/** The netlist, in which an output pin such as `core/u1/Y` takes the nanoseconds of the plusarg `+slow=N`. */
export function withSlowPin(verilog, path) {
  const [instance, pin] = path.split('/').slice(-2);
  const name = instance.replace(/\W/g, '\\$&');
  const statement = new RegExp(`(\\w+\\s+\\\\?${name}\\s*\\([^;]*?\\.${pin}\\s*\\()([^)]+)(\\)[^;]*;)`);
  if (!statement.test(verilog)) throw new Error(`There is no pin ${path}`);
  const slow = 'real slow; initial if (!$value$plusargs("slow=%f", slow)) slow = 0; wire early;';
  return verilog.replace(
    statement,
    (_, head, net, tail) => `${slow}\n${head}early${tail}\nassign #(slow) ${net} = early;`,
  );
}
