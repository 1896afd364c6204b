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

/** The netlist, in which an output pin such as `core/u1/Y` takes this many nanoseconds. */
export function withSlowPin(verilog, path, delay) {
  const [instance, pin] = path.split('/').slice(-2);
  const name = instance.replace(/\W/g, '\\$&');
  const statement = new RegExp(`(\\w+\\s+\\\\?${name}\\s*\\([^;]*?\\.${pin}\\s*\\()([^)]+)(\\)[^;]*;)`);
  if (!statement.test(verilog)) throw new Error(`There is no pin ${path}`);
  return verilog.replace(statement, `wire early;\n$1early$3\nassign #${delay} $2 = early;`);
}
