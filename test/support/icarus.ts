import { spawnSync } from 'node:child_process';
import { scratch } from './cli';

/** Compiles the sources in this order and runs them. Throws where they do not compile cleanly. */
export function icarus(...sources) {
  return compiled([], ...sources)();
}

/** Gives a function that runs them, with its arguments as plusargs. */
export function compiled(flags, ...sources) {
  const path = scratch(Object.fromEntries(sources.map((text, index) => [`${index}.v`, text])));
  const files = sources.map((_, index) => path(`${index}.v`));
  const made = spawnSync('iverilog', [...flags, '-o', path('run'), ...files], { encoding: 'utf8' });
  if (made.error) throw new Error(`These tests need Icarus Verilog: ${made.error.message}`);
  if (made.status !== 0 || made.stderr !== '') throw new Error(`iverilog: ${made.stderr}`);
  return (...plusargs) => {
    const { status, stdout } = spawnSync('vvp', ['-n', path('run'), ...plusargs], {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    return { status, stdout };
  };
}

/** The Verilog, with this many nanoseconds for the gate that drives `net`. */
export function withDelay(verilog, net, delay) {
  if (!verilog.includes(`#1 (${net},`)) throw new Error(`No gate drives ${net}`);
  return verilog.replace(`#1 (${net},`, () => `#${delay} (${net},`);
}
