/**
 * Transition faults by brute force, on cells as black boxes. A netlist here is `{inputs, outputs, flipFlops, cells}`,
 * with nets by name. A cell is `{name, reads, drives, compute}`, where `reads` and `drives` map pins to nets. A
 * flip-flop has `compute` for its outputs and `next` for its next state, and both get the stored bit too.
 */
import fc from 'fast-check';
import { KIND_NAMES } from '../../src-core/circuit/circuit';
import { applicablePairs, evaluateGate, faninsOf, isObserved } from './oracle';

/** A `.bench` circuit, in which each gate is a cell. */
export function cellsOfBench(circuit) {
  const { names, inputCount, flipFlops } = circuit;
  const inputs = names.slice(0, inputCount);
  const firstGate = inputCount + flipFlops.length;
  return {
    inputs,
    outputs: circuit.outputs.map(({ name }) => ({
      name: inputs.includes(name) ? `${name}~out` : name,
      net: name,
    })),
    flipFlops: flipFlops.map(({ name, data }) => ({
      name,
      reads: { D: names[data] },
      drives: { Q: name },
      compute: (_, state) => ({ Q: state }),
      next: ({ D }) => D,
    })),
    cells: names.slice(firstGate).map((name, at) => ({
      name,
      reads: Object.fromEntries(
        faninsOf(circuit, firstGate + at).map((net, pin) => [`in${pin + 1}`, names[net]]),
      ),
      drives: { out: name },
      compute: (pins) => ({
        out: evaluateGate(KIND_NAMES[circuit.kinds[firstGate + at]], Object.values(pins)),
      }),
    })),
  };
}

/** The value at every pin and port, and at each endpoint. `stuck` is `{site, value}`. */
function evaluate(netlist, sources, stuck) {
  const nets = {};
  const sites = {};
  const pass = (site, value) => (sites[site] = site === stuck?.site ? stuck.value : value);
  const read = ({ name, reads }) =>
    Object.fromEntries(Object.entries(reads).map(([pin, net]) => [pin, pass(`${name}/${pin}`, nets[net])]));
  const drive = ({ name, drives }, values) =>
    Object.entries(drives).forEach(([pin, net]) => (nets[net] = pass(`${name}/${pin}`, values[pin])));
  const stateOf = (index) => sources[netlist.inputs.length + index];
  netlist.inputs.forEach((name, index) => (nets[name] = pass(name, sources[index])));
  netlist.flipFlops.forEach((cell, index) => drive(cell, cell.compute({}, stateOf(index))));
  for (const cell of netlist.cells) drive(cell, cell.compute(read(cell)));
  const endpoints = [
    ...netlist.outputs.map(({ name, net }) => pass(name, nets[net])),
    ...netlist.flipFlops.map((cell, index) => cell.next(read(cell), stateOf(index))),
  ];
  return { sites, endpoints };
}

const results = new WeakMap();

/** As `evaluate`, but each case once: there are far fewer vectors than pairs. */
function run(netlist, sources, stuck = null) {
  const known = results.get(netlist) ?? results.set(netlist, new Map()).get(netlist);
  const key = `${sources.join('')} ${stuck?.site} ${stuck?.value}`;
  return known.get(key) ?? known.set(key, evaluate(netlist, sources, stuck)).get(key);
}

/** The pins and ports from which the wiring leads to an endpoint. */
export function liveSites({ inputs, outputs, flipFlops, cells }) {
  const nets = new Set(outputs.map(({ net }) => net));
  const sites = outputs.map(({ name }) => name);
  const takeReads = ({ name, reads }) =>
    Object.entries(reads).forEach(([pin, net]) => sites.push(`${name}/${pin}`) && nets.add(net));
  const takeDrives = ({ name, drives }) => {
    const live = Object.keys(drives).filter((pin) => nets.has(drives[pin]));
    sites.push(...live.map((pin) => `${name}/${pin}`));
    return live.length > 0;
  };
  flipFlops.forEach(takeReads);
  for (const cell of [...cells].reverse()) if (takeDrives(cell)) takeReads(cell);
  flipFlops.forEach(takeDrives);
  return [...sites, ...inputs.filter((name) => nets.has(name))];
}

export const faultName = (site, direction) => `${site} ${direction}`;

/** The names of the faults that any of these `{v1, v2}` detects. */
export function detectedTransitions(netlist, circuit, setup, pairs) {
  const sites = liveSites(netlist);
  const detected = new Set();
  for (const { v1, v2 } of pairs) {
    const [first, second] = [run(netlist, v1), run(netlist, v2)];
    for (const site of sites) {
      if (first.sites[site] + second.sites[site] !== 1) continue;
      const name = faultName(site, second.sites[site] === 1 ? 'rise' : 'fall');
      if (detected.has(name)) continue;
      const { endpoints } = run(netlist, v2, { site, value: first.sites[site] });
      if (
        endpoints.some((value, end) => value + second.endpoints[end] === 1 && isObserved(circuit, setup, end))
      )
        detected.add(name);
    }
  }
  return detected;
}

export const testableTransitions = (netlist, circuit, setup) =>
  detectedTransitions(netlist, circuit, setup, applicablePairs(circuit, setup));

/** Cells of `LIBRARY`: their inputs, their outputs and what they compute. */
const LOGIC = {
  BUF: ['A', 'Y', ({ A }) => ({ Y: A })],
  INV: ['A', 'Y', ({ A }) => ({ Y: 1 - A })],
  NAND2: ['A B', 'Y', ({ A, B }) => ({ Y: 1 - A * B })],
  AOI21: ['A1 A2 B', 'Y', ({ A1, A2, B }) => ({ Y: 1 - ((A1 & A2) | B) })],
  MUX2: ['A B S', 'Y', ({ A, B, S }) => ({ Y: S ? B : A })],
  HA: ['A B', 'C S', ({ A, B }) => ({ C: A & B, S: A ^ B })],
  TIE: ['', 'HI LO', () => ({ HI: 1, LO: 0 })],
};
const STORAGE = {
  DFF: ['D', 'Q QN', ({ D }) => D],
  EDFF: ['D E', 'Q', ({ D, E }, state) => (E ? D : state)],
};

/** `{verilog, netlist}`: a random mapped netlist, with cells that have inner nets, inner feedback and two outputs. */
export function arbitraryMapped() {
  const picks = fc.array(fc.nat(999), { minLength: 3, maxLength: 3 });
  const instancesOf = (types, minLength, maxLength) =>
    fc.array(fc.tuple(fc.constantFrom(...Object.keys(types)), picks), { minLength, maxLength, size: 'max' });
  return fc.noBias(fc.tuple(instancesOf(STORAGE, 1, 3), instancesOf(LOGIC, 2, 8))).map(([stores, gates]) => {
    const inputs = ['a', 'b'];
    const nets = [...inputs];
    const pinsOf = (text) => text.split(' ').filter(Boolean);
    const late = (pick) => nets.at(-1 - Math.floor((pick / 1000) ** 1.5 * nets.length));
    const readsOf = (pins, picked) =>
      Object.fromEntries(pinsOf(pins).map((pin, at) => [pin, late(picked[at])]));
    const drivesOf = (name, pins) =>
      Object.fromEntries(pinsOf(pins).map((pin) => [pin, nets[nets.push(`${name}_${pin}`) - 1]]));
    const stored = stores.map(([type], index) => drivesOf(`r${index}`, STORAGE[type][1]));
    const cells = gates.map(([type, picked], index) => {
      const [reads, drives, compute] = LOGIC[type];
      return {
        type,
        name: `u${index}`,
        reads: readsOf(reads, picked),
        drives: drivesOf(`u${index}`, drives),
        compute,
      };
    });
    const flipFlops = stores.map(([type, picked], index) => ({
      type,
      name: `r${index}`,
      reads: readsOf(STORAGE[type][0], picked),
      drives: stored[index],
      compute: (_, state) => ({ Q: state, QN: 1 - state }),
      next: STORAGE[type][2],
    }));
    const line = ({ type, name, reads, drives }, more = {}) =>
      `${type} ${name} (${Object.entries({ ...more, ...reads, ...drives }).map(([pin, net]) => `.${pin}(${net})`)});`;
    const verilog = [
      'module m (input ck, a, b, output y);',
      ...flipFlops.map((cell) => line(cell, { CK: 'ck' })),
      ...cells.map((cell) => line(cell)),
      `assign y = ${nets.at(-1)};`,
      'endmodule',
    ].join('\n');
    return { verilog, netlist: { inputs, outputs: [{ name: 'y', net: nets.at(-1) }], flipFlops, cells } };
  });
}
