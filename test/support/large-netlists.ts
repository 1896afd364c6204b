/** One random circuit of any size, in several formats. Each gate reads nets from not far behind it. */
import { Random } from '../../src-core/engines/random';

const TYPES = ['nand', 'nor', 'and', 'or'];
const [INPUTS, OUTPUTS, REACH] = [200, 200, 5000];

export const LARGE_LIBRARY = `library (large) {
  cell (nand2) { pin (A, B) { direction : input; } pin (Y) { direction : output; function : "!(A B)"; } }
  cell (nor2) { pin (A, B) { direction : input; } pin (Y) { direction : output; function : "!(A + B)"; } }
  cell (and2) { pin (A, B) { direction : input; } pin (Y) { direction : output; function : "A B"; } }
  cell (or2) { pin (A, B) { direction : input; } pin (Y) { direction : output; function : "A + B"; } }
  cell (dffp) {
    ff (IQ, IQN) { next_state : "D"; clocked_on : "CK"; }
    pin (CK, D) { direction : input; } pin (Q) { direction : output; function : "IQ"; }
  }
}`;

/** `format` is `bench`, `blif`, `primitives` (Verilog) or `cells` (Verilog on `LARGE_LIBRARY`). */
export function largeNetlist(format, gateCount) {
  const random = new Random(1);
  const flipFlopCount = Math.ceil(gateCount / 20);
  const sources = INPUTS + flipFlopCount;
  const net = (index) => `net_${index}`;
  const list = (count, first) => Array.from({ length: count }, (_, place) => net(first + place));
  const inputs = list(INPUTS, 0);
  const outputs = list(OUTPUTS, sources + gateCount - OUTPUTS);
  const rows = { nand: '11 0', nor: '00 1', and: '11 1', or: '00 0' };
  const verilog = {
    head: `module large (clock, ${[...inputs, ...outputs]});\ninput clock, ${inputs};\noutput ${outputs};`,
    tail: 'endmodule',
  };
  const { head, flipFlop, gate, tail } = {
    bench: {
      head: [...inputs.map((name) => `INPUT(${name})`), ...outputs.map((name) => `OUTPUT(${name})`)].join(
        '\n',
      ),
      flipFlop: (q, d) => `${q} = DFF(${d})`,
      gate: (type, y, a, b) => `${y} = ${type.toUpperCase()}(${a}, ${b})`,
    },
    blif: {
      head: `.model large\n.inputs ${inputs.join(' ')}\n.outputs ${outputs.join(' ')}`,
      flipFlop: (q, d) => `.latch ${d} ${q} 0`,
      gate: (type, y, a, b) => `.names ${a} ${b} ${y}\n${rows[type]}`,
    },
    primitives: {
      ...verilog,
      flipFlop: (q, d) => `wire ${q};\ndff r_${q} (clock, ${q}, ${d});`,
      gate: (type, y, a, b) => `wire ${y};\n${type} g_${y} (${y}, ${a}, ${b});`,
    },
    cells: {
      ...verilog,
      flipFlop: (q, d) => `wire ${q};\ndffp r_${q} (.CK(clock), .D(${d}), .Q(${q}));`,
      gate: (type, y, a, b) => `wire ${y};\n${type}2 g_${y} (.A(${a}), .B(${b}), .Y(${y}));`,
    },
  }[format];
  const lines = [head];
  for (let index = INPUTS; index < sources; index++) {
    lines.push(flipFlop(net(index), net(sources + random.below(gateCount))));
  }
  for (let index = sources; index < sources + gateCount; index++) {
    const near = index - 1 - random.below(Math.min(index, REACH));
    // One pin on a source keeps the number of paths, and so the cost of counting them, small.
    lines.push(gate(TYPES[random.below(TYPES.length)], net(index), net(near), net(random.below(sources))));
  }
  return `${lines.join('\n')}\n${tail ?? ''}\n`;
}

/** One `.bench` netlist of unconnected copies, each with its own prefix on every net. */
export function benchCopies(text, copies) {
  const plain = text.replace(/#.*/g, '');
  const copy = (_, index) => plain.replace(/[\w.]+(?![\w.]*\s*\()/g, (net) => `c${index}_${net}`);
  return Array.from({ length: copies }, copy).join('\n');
}
