/** Yosys and ABC compare two mapped netlists with scan off, and OpenSTA links one. None of Flopwise's code takes part. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { scratch } from './cli';

const run = (tool, ...args) =>
  execFileSync(tool, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });

/** The library with only the cells that the netlist names, which the tools read many times faster. */
export function cellsUsedBy(verilog, liberty) {
  const words = new Set(verilog.match(/^\s*\w+/gm).map((word) => word.trim()));
  const [head, ...cells] = liberty.replace(/}\s*$/, '').split(/(?=^[ \t]*cell\s*\()/m);
  return `${head}${cells.filter((cell) => words.has(/\(\s*"?(\w+)/.exec(cell)[1])).join('')}}\n`;
}

/** A flip-flop's or latch's pins, each as its net and the level or edge at which it acts. */
function storeOn(line) {
  const latch = /^\.latch (\S+) (\S+) (\w+) (\S+)/.exec(line);
  if (latch)
    return { bit: latch[2], pins: { D: [latch[1], 1], C: [latch[4], /re|ah/.test(latch[3]) ? 1 : 0] } };
  const cell = /^\.subckt \$_DFF(SR)?_([PN])([PN])([PN01])_ (.*)/.exec(line);
  if (!cell) return null;
  const nets = Object.fromEntries(cell[5].split(' ').map((pin) => [pin[0], pin.slice(2)]));
  const [clock, second, third] = cell.slice(2, 5).map((letter) => Number(letter === 'P'));
  const forcing = cell[1]
    ? { S: [nets.S, second], R: [nets.R, third] }
    : { [cell[4] === '1' ? 'S' : 'R']: [nets.R, second] };
  return { bit: nets.Q, pins: { D: [nets.D, 1], C: [nets.C, clock], ...forcing } };
}

/** The flat logic, in which each stored bit is an input, and its data, clock, set and reset are outputs. */
export function logicOf(verilog, liberty, top) {
  const path = scratch({ 'in.v': verilog, 'cells.lib': cellsUsedBy(verilog, liberty) });
  const script = `read_liberty -ignore_miss_func ${path('cells.lib')}; read_verilog ${path('in.v')}; hierarchy -top ${top}`;
  run('yosys', '-q', '-p', `${script}; flatten; write_blif ${path('out.blif')}`);
  const lines = readFileSync(path('out.blif'), 'utf8').split('\n.end')[0].split('\n');
  const listed = (word) =>
    lines
      .find((line) => line.startsWith(word))
      .split(' ')
      .slice(1);
  const [inputs, outputs, body] = [listed('.inputs'), listed('.outputs'), []];
  for (const line of lines) {
    const store = storeOn(line);
    if (!store && !/^\.(model|inputs|outputs)/.test(line)) body.push(line);
    if (!store) continue;
    inputs.push(store.bit);
    for (const pin of 'DCSR') {
      const [net, level] = store.pins[pin] ?? ['$false', 1];
      outputs.push(`${store.bit}:${pin}`);
      body.push(`.names ${net} ${store.bit}:${pin}`, `${level} 1`);
    }
  }
  return { inputs, outputs, body };
}

/** On every output and stored bit of `given`, with the ports of `off` at their values. What `written` adds is free. */
export function isEqualWithScanOff(given, written, off) {
  const inputs = [...new Set([...given.inputs, ...written.inputs])].filter((name) => !(name in off));
  const ties = Object.entries(off).flatMap(([port, value]) => [`.names ${port}`, ...(value ? ['1'] : [])]);
  const blifOf = ({ body }) =>
    [
      '.model logic',
      `.inputs ${inputs.join(' ')}`,
      `.outputs ${given.outputs.join(' ')}`,
      ...ties,
      ...body,
      '.end\n',
    ].join('\n');
  const path = scratch({ 'a.blif': blifOf(given), 'b.blif': blifOf(written) });
  const verdict = run('berkeley-abc', '-c', `cec ${path('a.blif')} ${path('b.blif')}`);
  if (!/Networks are (NOT )?equivalent/i.test(verdict)) throw new Error(`ABC gave no verdict: ${verdict}`);
  return verdict.includes('Networks are equivalent');
}

/** All that OpenSTA prints of the netlist, which is the word `linked` for a netlist that it has no complaint about. */
export function linkInOpenSta(verilog, liberty, top) {
  const path = scratch({ 'in.v': verilog, 'cells.lib': cellsUsedBy(verilog, liberty) });
  const script = `read_verilog ${path('in.v')}; if {[link_design ${top}]} {puts linked}`;
  const file = scratch({ 'link.tcl': `read_liberty ${path('cells.lib')}\n${script}\n` })('link.tcl');
  const { stdout, stderr } = spawnSync('sta', ['-no_splash', '-exit', file], { encoding: 'utf8' });
  const lines = `${stderr}${stdout}`.split('\n');
  return lines
    .filter((line) => !line.includes('cells.lib'))
    .join('\n')
    .trim();
}
