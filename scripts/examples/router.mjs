// Maps router.v with Yosys and stitches its scan chain: `node scripts/examples/router.mjs`.
// It writes router.v, router-cells.lib and router.flopwise in assets/examples.
import { readFileSync, writeFileSync } from 'node:fs';
import { runYosys } from '@yowasp/yosys';

const TOP = 'router';
/** Area and function. Each output is Y. */
const GATES = {
  INV: [1, '!A'],
  BUF: [2, 'A'],
  NAND2: [2, '!(A & B)'],
  NAND3: [3, '!(A & B & C)'],
  NOR2: [2, '!(A | B)'],
  NOR3: [3, '!(A | B | C)'],
  AND2: [3, 'A & B'],
  OR2: [3, 'A | B'],
  XOR2: [5, 'A ^ B'],
  XNOR2: [5, '!(A ^ B)'],
  AOI21: [3, '!((A1 & A2) | B)'],
  OAI21: [3, '!((A1 | A2) & B)'],
  AOI22: [4, '!((A1 & A2) | (B1 & B2))'],
  MUX2: [6, '(A & !S) | (B & S)'],
};
/** Yosys's flip-flops, and the scan cells that take their place. */
const SCAN_CELLS = { $_DFF_P_: 'SDFF', $_DFF_PN0_: 'SDFFR' };

const inputPins = (names) => names.map((name) => `    pin (${name}) { direction : input; }`);

function gateCell([name, [area, formula]]) {
  const pins = inputPins([...new Set(formula.match(/\w+/g))]);
  const output = `    pin (Y) { direction : output; function : "${formula}"; }`;
  return [`  cell (${name}) {`, `    area : ${area};`, ...pins, output, '  }'];
}

function scanCell(name, area, hasReset) {
  const clear = hasReset ? ' clear : "!RN";' : '';
  return [
    `  cell (${name}) {`,
    `    area : ${area};`,
    `    ff (IQ, IQN) { clocked_on : "CK"; next_state : "(D & !SE) | (SI & SE)";${clear} }`,
    ...inputPins(['CK', 'D', ...(hasReset ? ['RN'] : [])]),
    '    pin (SE) { direction : input; nextstate_type : scan_enable; }',
    '    pin (SI) { direction : input; nextstate_type : scan_in; }',
    '    pin (Q) { direction : output; function : "IQ"; }',
    '  }',
  ];
}

const library = [
  '/* A small invented cell library: functions and areas only, with no timing. */',
  'library (router_cells) {',
  ...Object.entries(GATES).flatMap(gateCell),
  ...scanCell('SDFF', 18, false),
  ...scanCell('SDFFR', 20, true),
  '}',
  '',
].join('\n');

const script = [
  'read_verilog -sv rtl.v',
  `synth -top ${TOP} -nofsm -noabc`,
  `dfflegalize ${Object.keys(SCAN_CELLS)
    .map((cell) => `-cell ${cell} x`)
    .join(' ')}`,
  'abc -liberty cells.lib',
  'opt_clean',
  'write_json mapped.json',
];
const files = await runYosys(['-q', '-p', script.join('; ')], {
  'rtl.v': readFileSync(new URL('router.v', import.meta.url), 'utf8'),
  'cells.lib': library,
});
const { modules } = JSON.parse(files['mapped.json']);

const rangeOf = (bits) => (bits.length > 1 ? `[${bits.length - 1}:0] ` : '');
const identifier = (name) => (/^\w+$/.test(name) ? name : `\\${name} `);

/** By Yosys's number: a port's bit, else a register's, else a numbered wire. */
function netNames({ ports, netnames, cells }) {
  const names = new Map(['0', '1'].map((bit) => [bit, `1'b${bit}`]));
  const wires = [];
  const stored = new Set(Object.values(cells).flatMap(({ connections }) => connections.Q ?? []));
  const nameBus = (name, bits) =>
    bits.forEach((bit, at) => names.has(bit) || names.set(bit, bits.length > 1 ? `${name}[${at}]` : name));
  for (const [name, { bits }] of Object.entries(ports)) nameBus(name, bits);
  for (const [written, { bits, hide_name: isHidden }] of Object.entries(netnames)) {
    if (isHidden || !bits.every((bit) => stored.has(bit) && !names.has(bit))) continue;
    const name = written.replace(/\W/g, '');
    wires.push(rangeOf(bits) + name);
    nameBus(name, bits);
  }
  for (const bit of Object.values(cells).flatMap(({ connections }) => Object.values(connections).flat())) {
    if (names.has(bit)) continue;
    wires.push(`n${wires.length}`);
    names.set(bit, wires.at(-1));
  }
  return { names, wires };
}

/** The chain takes a module's own flip-flops by name, then its submodules, as a scan tool does before placement. */
function writeModule([name, module]) {
  const { names, wires } = netNames(module);
  const netOf = (bits) => {
    const nets = bits.map((bit) => names.get(bit)).reverse();
    return nets.length > 1 ? `{${nets.join(', ')}}` : nets[0];
  };
  const instance = (type, label, pins) =>
    `  ${type} ${identifier(label)} (${pins.map(([pin, net]) => `.${pin}(${net})`).join(', ')});`;
  const pinsOf = ({ connections }) => Object.entries(connections).map(([pin, bits]) => [pin, netOf(bits)]);
  const cells = Object.entries(module.cells);
  const lines = cells
    .filter(([, { type }]) => type in GATES)
    .map(([, cell], index) => instance(cell.type, `U${index + 1}`, pinsOf(cell)));
  const flipFlops = cells
    .filter(([, { type }]) => type in SCAN_CELLS)
    .map(([, cell]) => ({ type: cell.type, ...Object.fromEntries(pinsOf(cell)) }))
    .sort((a, b) => a.Q.localeCompare(b.Q, 'en', { numeric: true }));
  let shifted = 'scan_in';
  for (const { type, C, D, Q, R } of flipFlops) {
    const pins = { CK: C, ...(R && { RN: R }), SE: 'scan_en', SI: shifted, D, Q };
    lines.push(instance(SCAN_CELLS[type], Q.replace(/^\w+/, '$&_reg'), Object.entries(pins)));
    shifted = Q;
  }
  for (const [label, cell] of cells.filter(([, { type }]) => type in modules)) {
    const scan = { scan_en: 'scan_en', scan_in: shifted, scan_out: (shifted = `${label}_scan_out`) };
    wires.push(shifted);
    lines.push(instance(cell.type, label, [...pinsOf(cell), ...Object.entries(scan)]));
  }
  const ports = Object.entries(module.ports).map(
    ([port, { direction, bits }]) => `${direction} ${rangeOf(bits)}${port}`,
  );
  return [
    `module ${name} (\n  ${[...ports, 'input scan_en', 'input scan_in', 'output scan_out'].join(',\n  ')}\n);`,
    ...wires.map((wire) => `  wire ${wire};`),
    ...lines,
    `  assign scan_out = ${shifted};`,
    'endmodule\n',
  ].join('\n');
}

const project = {
  format: 'flopwise-project',
  version: 2,
  circuits: [
    {
      name: TOP,
      description: 'A packet router, mapped and with hierarchy: transition faults by module and pin.',
      design: { netlists: ['router.v'], libraries: ['router-cells.lib'] },
      settings: { model: 'transition' },
      selection: { budget: '5%' },
    },
  ],
};
const write = (name, text) => writeFileSync(new URL(`../../assets/examples/${name}`, import.meta.url), text);
const heading = '// A two-port packet router, mapped to router-cells.lib, with one scan chain.\n';
write('router.v', [heading, ...Object.entries(modules).map(writeModule)].join('\n'));
write('router-cells.lib', library);
write('router.flopwise', `${JSON.stringify(project, null, 2)}\n`);
