// Places the mapped router in rows, by annealing on the nets' half-perimeters: `npx tsx scripts/examples/placed-router.mjs`.
// It writes router.def and placed-router.flopwise in assets/examples. Run router.mjs first.
import { readFileSync, writeFileSync } from 'node:fs';
import { Random } from '../../src-core/engines/random.ts';
import { readDesign } from '../../src-core/formats/read-design.ts';

/** In the DEF's units, a thousand to the µm. A cell is as many sites wide as its area. */
const [SITE, ROW, MARGIN] = [200, 1400, 2000];
const UTILISATION = 0.75;
/** A placer leaves out the clock, the reset and the scan chain, which are routed to suit it. */
const IGNORED_PINS = ['CK', 'RN', 'SE', 'SI'];
const MAX_NET_SIZE = 40;
const [STEPS, MOVES_PER_CELL] = [80, 40];

const urlOf = (name) => new URL(`../../assets/examples/${name}`, import.meta.url);
const fileOf = (name) => ({ name, bytes: readFileSync(urlOf(name)) });
const design = await readDesign({
  netlists: [fileOf('router.v')],
  libraries: [fileOf('router-cells.lib')],
  top: null,
  encoding: 'binary',
});

const { instances } = design;
const cells = [];
const members = new Map();
for (let instance = 0; instance < instances.length; instance++) {
  const { name: type, role, area, pins } = instances.cellOf(instance);
  if (role !== 'logic') continue;
  const cell = { name: instances.nameOf(instance), type, width: area * SITE, nets: [] };
  cells.push(cell);
  pins.forEach(({ name }, pin) => {
    const net = instances.netAt(instances.firstPinOf(instance) + pin);
    if (net >= 0 && !IGNORED_PINS.includes(name)) members.set(net, [...(members.get(net) ?? []), cell]);
  });
}
for (const net of members.values())
  if (net.length <= MAX_NET_SIZE) for (const cell of net) cell.nets.push(net);

// The annealing works on a square of equal slots. The cells get their widths afterwards.
const side = Math.ceil(Math.sqrt(cells.length));
const slots = Array.from({ length: side * side }, (_, slot) => cells[slot]);
const put = (cell, slot) => {
  slots[slot] = cell;
  if (cell) Object.assign(cell, { column: slot % side, line: Math.floor(slot / side) });
};
slots.forEach(put);

function halfPerimeter(net) {
  let [left, right, low, high] = [side, 0, side, 0];
  for (const { column, line } of net) {
    [left, right] = [Math.min(left, column), Math.max(right, column)];
    [low, high] = [Math.min(low, line), Math.max(high, line)];
  }
  return right - left + high - low;
}

const random = new Random(1);
for (let step = 0; step < STEPS; step++) {
  const temperature = 12 * (0.15 / 12) ** (step / STEPS);
  const reach = Math.ceil(2 + 2 * temperature);
  const near = (at) => Math.min(Math.max(at + random.below(2 * reach + 1) - reach, 0), side - 1);
  for (let move = 0; move < MOVES_PER_CELL * cells.length; move++) {
    const cell = cells[random.below(cells.length)];
    const [from, to] = [cell.line * side + cell.column, near(cell.line) * side + near(cell.column)];
    const other = slots[to];
    const length = () =>
      [...cell.nets, ...(other?.nets ?? [])].reduce((sum, net) => sum + halfPerimeter(net), 0);
    const allowed = length() - temperature * Math.log(random.fraction());
    put(other, from);
    put(cell, to);
    if (length() <= allowed) continue;
    put(other, to);
    put(cell, from);
  }
}

const totalWidth = cells.reduce((sum, { width }) => sum + width, 0);
const rowCount = Math.round(Math.sqrt(totalWidth / UTILISATION / ROW));
const sites = Math.ceil(totalWidth / UTILISATION / rowCount / SITE);
const rows = Array.from({ length: rowCount }, () => []);
let filled = 0;
for (const cell of random.shuffle([...cells]).sort((a, b) => a.line - b.line)) {
  rows[Math.floor((filled * rowCount) / totalWidth)].push(cell);
  filled += cell.width;
}
const orientation = (row) => (row % 2 ? 'FS' : 'N');
rows.forEach((row, number) => {
  const gap = (sites * SITE - row.reduce((sum, { width }) => sum + width, 0)) / row.length;
  let x = 0;
  for (const cell of row.sort((a, b) => a.column - b.column)) {
    cell.origin = `( ${MARGIN + SITE * Math.floor(x / SITE)} ${MARGIN + number * ROW} ) ${orientation(number)}`;
    x += cell.width + gap;
  }
});

const def = [
  '# The cells of router.v in rows. It has no pins, nets or routes.',
  'VERSION 5.8 ;',
  'DIVIDERCHAR "/" ;',
  'BUSBITCHARS "[]" ;',
  `DESIGN ${design.name} ;`,
  'UNITS DISTANCE MICRONS 1000 ;',
  `DIEAREA ( 0 0 ) ( ${sites * SITE + 2 * MARGIN} ${rowCount * ROW + 2 * MARGIN} ) ;`,
  ...rows.map(
    (_, row) =>
      `ROW row_${row} core ${MARGIN} ${MARGIN + row * ROW} ${orientation(row)} DO ${sites} BY 1 STEP ${SITE} 0 ;`,
  ),
  `COMPONENTS ${cells.length} ;`,
  ...cells.map(
    ({ name, type, origin }) => `- ${name.replace(/[[\]]/g, '\\$&')} ${type} + PLACED ${origin} ;`,
  ),
  'END COMPONENTS',
  'END DESIGN',
  '',
];
const project = {
  format: 'flopwise-project',
  version: 2,
  circuits: [
    {
      name: 'placed-router',
      description:
        'The packet router on its die: what a launch, a new order and area each buy, and at what wire.',
      design: { netlists: ['router.v'], libraries: ['router-cells.lib'], placementFile: 'router.def' },
      settings: { model: 'transition' },
      selection: { budget: '5%' },
    },
  ],
};
writeFileSync(urlOf('router.def'), def.join('\n'));
writeFileSync(urlOf('placed-router.flopwise'), `${JSON.stringify(project, null, 2)}\n`);
