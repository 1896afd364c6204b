import { describe, expect, test } from 'vitest';
import { formatProject, newCircuit, projectOf } from '../../src-core/project/project-file';
import { doubtfulLinkWarnings } from '../../src-core/scan/doubtful-links';
import { settingsSchema } from '../../src-core/scan/settings';
import { resolveSetup, shiftLinks } from '../../src-core/scan/setup';
import { readChains } from '../../src-core/side-files/chain-file';
import { LIBRARY } from '../support/cell-library';
import { flopwise, scratch } from '../support/cli';
import { fileOf, read } from '../support/designs';

const def = (...chains) =>
  `VERSION 5.8 ;\nSCANCHAINS ${chains.length} ;\n${chains.map((text, n) => `- c${n} ${text} ;\n`).join('')}END SCANCHAINS\n`;
const netlist = (...cells) => `module m (input c, e, i, a, output y);\n${cells.join('\n')}\nendmodule`;
const stitched = (name, from) =>
  `SDFF ${name} (.CK(c), .D(a), .SE(e), .SI(${from}), .Q(${name}_q), .QN(${name}_n));`;
const loose = (name, cell = 'DFF') => `${cell} ${name} (.CK(c), .D(a), .Q(${name}_q));`;
const lockUp = (name, from) => `LATCH ${name} (.G(c), .D(${from}), .Q(${name}_q));`;

/** Each chain as text, with `!` ahead of a flip-flop whose link inverts. */
async function scanOf(cells, ...given) {
  const circuit = await read(netlist(...cells), { library: LIBRARY });
  const entries = given.map((entry) => (Array.isArray(entry) ? entry : fileOf('scan.def', entry)));
  const { warnings, ...settings } = readChains(entries, circuit);
  const setup = resolveSetup(circuit, settingsSchema.parse({ ...settings, unknowns: 'x' }));
  const { inverted } = shiftLinks(circuit, setup);
  const word = (member) => (inverted[member] ? '!' : '') + circuit.flipFlops[member].name;
  return {
    chains: setup.chains.map((chain) => chain.map(word).join(' ')),
    unchained: settings.unchained,
    warnings: [...warnings, ...doubtfulLinkWarnings(circuit, setup)].join('\n'),
  };
}

describe('stubs', () => {
  const CELLS = [stitched('p', 'i'), lockUp('k', 'p_n'), lockUp('l', 'k_q'), stitched('q', 'l_q')];

  test('are joined at a lock-up latch, in any order and with no stitching', async () => {
    const { chains } = await scanOf(
      [...['p', 'q', 'r'].map((name) => loose(name)), lockUp('k', 'a'), lockUp('l', 'a')],
      def(
        '+ START l Q + ORDERED p + STOP PIN o',
        '+ START PIN i + ORDERED r ( OUT QN ) + STOP k D',
        '+ START k Q + ORDERED q ( OUT Q ) + STOP l D',
      ),
    );
    expect(chains).toEqual(['r !q p']);
  });

  test.each([
    ['+ STOP k D', '+ START l Q', ['p !q']],
    ['+ STOP p Q', '+ START q SI', ['p !q']],
    ['+ STOP PIN o', '+ START PIN j', ['p', 'q']],
  ])('with %s and %s are %j', async (stop, start, chains) => {
    const file = def(`+ START PIN i + FLOATING p ${stop}`, `${start} + FLOATING q + STOP PIN o`);
    expect((await scanOf(CELLS, file)).chains).toEqual(chains);
  });

  test('are not joined where a new order only happens to end ahead of another', async () => {
    const file = def('+ START q SI + ORDERED q p + STOP p Q', '+ START r SI + ORDERED r + STOP PIN o');
    const cells = [stitched('p', 'i'), stitched('r', 'p_q'), stitched('q', 'r_q')];
    expect((await scanOf(cells, file)).chains).toEqual(['q p', 'r']);
  });

  test('are not joined through a block, which is named', async () => {
    const { chains, warnings } = await scanOf(
      [loose('p'), loose('q'), 'RAM codec (.CK(c), .D({a, a}), .Q(y));'],
      def('+ START PIN i + ORDERED p + STOP codec D[0]', '+ START codec Q + ORDERED q + STOP PIN o'),
    );
    expect(chains).toEqual(['p', 'q']);
    expect(warnings).toContain('start at a cell that no other leads to: codec.');
  });
});

describe('the polarity of a given link', () => {
  const LOOSE = [loose('p'), loose('q'), loose('v', 'SDFF_LOW_INVERTING'), 'INV n (.A(a)); BUF b (.A(a));'];
  const UNKNOWN = 'It is not known whether these given links invert, and they are taken not to';

  test.each([
    ['+ ORDERED p ( IN SI ) ( OUT QN ) q ( OUT Q )', 'p !q'],
    ['+ COMMONSCANPINS ( IN D ) ( OUT QN ) + ORDERED p q (OUT Q) v ( IN D )', 'p !q v'],
    ['+ START p QN + STOP q SI', 'p !q'],
    ['+ ORDERED p ( OUT Q ) n ( IN A ) ( OUT Y ) q', 'p !q'],
    ['+ ORDERED p ( OUT QN ) n b q', 'p q'],
    ['+ ORDERED p ( OUT Q ) v ( IN SI )', 'p !v'],
    ['+ ORDERED p ( OUT QN ) v ( IN SI )', 'p v'],
  ])('follows %s', async (text, chain) => {
    const { chains, warnings } = await scanOf(LOOSE, def(text));
    expect([chains, warnings]).toEqual([[chain], expect.not.stringContaining(UNKNOWN)]);
  });

  test.each([
    [def('+ ORDERED p q'), 'p to q'],
    [def('+ ORDERED p ( OUT SO ) q'), 'p to q'],
    [def('+ ORDERED p ( OUT Q ) absent q'), 'p to q'],
    [['p', 'q', 'v'], 'q to v'],
  ])('is in doubt in %j', async (given, link) => {
    const { chains, warnings } = await scanOf(LOOSE, given);
    expect(chains.join()).not.toContain('!');
    expect(warnings).toContain(`${UNKNOWN}: ${link}.`);
  });

  test('is in doubt where a new order parts an inverting link, and only there', async () => {
    const cells = [stitched('p', 'i'), stitched('q', 'p_n'), stitched('r', 'q_q'), stitched('s', 'r_q')];
    expect(await scanOf(cells, ['p', 'q', 's', 'r'])).toMatchObject({ chains: ['p !q s r'], warnings: '' });
    expect((await scanOf(cells, ['p', 'r', 's', 'q'])).warnings).toContain(`${UNKNOWN}: p to r, s to q.`);
  });

  test("is the netlist's where the DEF leaves out an inverter", async () => {
    const cells = [stitched('p', 'i'), 'INV n (.A(p_n), .Y(w));', stitched('q', 'w')];
    expect(await scanOf(cells, def('+ ORDERED p ( OUT QN ) q'))).toMatchObject({
      chains: ['p q'],
      warnings: expect.stringMatching(/whose wiring is taken: p to q\.$/),
    });
  });

  test("is the DEF's where it uses a pin that the netlist leaves open", async () => {
    const cells = [stitched('p', 'i').replace(', .QN(p_n)', ''), stitched('q', 'p_q')];
    expect((await scanOf(cells, def('+ ORDERED p ( OUT QN ) q'))).chains).toEqual(['p !q']);
  });
});

describe('flip-flops that a DEF leaves out', () => {
  const CELLS = [
    ...[stitched('p', 'i'), stitched('q', 'p_q'), stitched('r', 'q_n'), stitched('s', 'r_q')],
    ...[stitched('t', 'a'), stitched('u', 't_q'), loose('key')],
  ];

  test.each([
    [['+ START PIN i + ORDERED p q r s + STOP PIN o'], ['p q !r s', 't u']],
    [['+ START PIN i + FLOATING s p + STOP PIN o'], ['p q !r s', 't u']],
    [
      ['+ ORDERED q r', '+ ORDERED u'],
      ['p q !r s', 't u'],
    ],
    [
      ['+ START PIN i + ORDERED p + STOP q SI', '+ START s Q + STOP PIN o'],
      ['p q !r s', 't u'],
    ],
  ])('keep their stitching beside %j', async (listed, expected) => {
    const { chains, unchained, warnings } = await scanOf(CELLS, def(...listed));
    expect([chains, unchained]).toEqual([expected, ['key']]);
    expect(warnings).toMatch(/^The DEF chains leave out .*t.*\. These keep the netlist's stitching\.$/);
  });

  test('may be named by another file or list', async () => {
    const files = [def('+ ORDERED p q r s'), ['key'], def('+ ORDERED u ( OUT Q ) t')];
    expect(await scanOf(CELLS, ...files)).toEqual({
      chains: ['p q !r s', 'key', 'u t'],
      unchained: [],
      warnings: '',
    });
  });
});

test('the command line and a project count as the stitched netlist does', () => {
  const gate = `AND2 g (.A(p_q), .B(q_q), .Y(y)); ${loose('key')}`;
  const path = scratch({
    'cells.lib': LIBRARY,
    'loose.v': netlist(loose('p'), loose('q'), gate),
    'stitched.v': netlist(stitched('p', 'i'), stitched('q', 'p_n'), gate),
    'scan.def': def('+ ORDERED p ( OUT QN ) q'),
    'saved.flopwise': formatProject(
      projectOf([
        {
          ...newCircuit('m', { netlists: ['loose.v'], libraries: ['cells.lib'] }),
          settings: {
            chains: [['p', 'q']],
            unchained: ['key'],
            links: [{ from: 'p', to: 'q', inverted: true }],
          },
        },
      ]),
    ),
  });
  const testable = (file, ...flags) =>
    flopwise('coverage', path(file), '--lib', path('cells.lib'), '--json', ...flags).json.testable;
  const counts = [
    testable('stitched.v'),
    testable('loose.v', '--chain', `@${path('scan.def')}`),
    testable('saved.flopwise'),
    testable('loose.v', '--chain', 'p,q', '--chain', 'key'),
  ];
  expect(counts).toEqual(['9', '9', '9', '8']);
});
