import { gzipSync } from 'node:zlib';
import { LIBRARY } from '../support/cell-library';
import { expect, test } from './support/test';

const MAPPED = `module shifter (input clk, shift, scan_in, a, b, output y);
  AOI21 g1 (.A1(a), .A2(q1), .B(q2), .Y(n1));
  NAND2 g2 (.A(n1), .B(b), .Y(n2));
  SDFF \\state[0] (.CK(clk), .D(n1), .SI(q2), .SE(shift), .Q(q1));
  SDFF \\state[1] (.CK(clk), .D(n2), .SI(scan_in), .SE(shift), .Q(q2));
  SDFF last (.CK(clk), .D(q2), .SI(q1), .SE(shift), .Q(y));
endmodule`;
const DEF = `SCANCHAINS 1 ;
- c0 + START PIN scan_in + ORDERED last state\\[0\\] state\\[1\\] + STOP PIN y ;
END SCANCHAINS`;

test('asks for the library of a mapped netlist, traces its chain, and takes another from DEF', async ({
  launch,
  file,
}) => {
  const app = await launch({ files: [file('shifter.vg', MAPPED)] });
  const { page } = app;
  const order = async () => (await app.tableRows('Scan order')).map(([, , name]) => name);

  await expect(page.getByText('This netlist needs its cell library')).toBeVisible();
  await expect(page.getByText('It uses 3 cell types')).toContainText('AOI21, NAND2, SDFF');
  await app.answer('open', [file('cells.lib.gz', gzipSync(LIBRARY))]);
  await page.getByRole('button', { name: 'Add a library…' }).first().click();
  await expect(page.getByRole('contentinfo')).toContainText('3 flip-flops');

  await app.menu('edit-chains');
  await expect.poll(order).toEqual(['state[1]', 'state[0]', 'last']);
  await app.answer('open', [file('placed.scandef', DEF)]);
  await page.getByRole('button', { name: 'Load a file' }).click();
  await expect.poll(order).toEqual(['last', 'state[0]', 'state[1]']);

  // The edits outlast a change of the netlist on disk.
  const gates = await page
    .locator('footer')
    .getByText(/\d+ gates/)
    .textContent();
  file('shifter.vg', MAPPED.replace('AOI21 g1 (.A1(a), .A2(q1),', 'NAND2 g1 (.A(a),'));
  await expect(page.locator('footer').getByText(/\d+ gates/)).not.toHaveText(gates);
  await expect.poll(order).toEqual(['last', 'state[0]', 'state[1]']);
  await page.getByRole('button', { name: 'Apply' }).click();
  await app.showView('flip-flops');
  await expect.poll(async () => (await app.tableRows('Ranking')).flat()).toContain('state[0]');
});

test("keeps a DEF's inversions, and the flip-flops that it leaves out", async ({ launch, file }) => {
  const netlist = `module m (input clk, a, output y);
    DFF p (.CK(clk), .D(a), .Q(p_q)); DFF q (.CK(clk), .D(a), .Q(q_q)); DFF key (.CK(clk), .D(a));
    AND2 g (.A(p_q), .B(q_q), .Y(y));
  endmodule`;
  const app = await launch({ files: [file('m.v', netlist), file('cells.lib', LIBRARY)] });
  const { page } = app;
  await expect(page.getByRole('contentinfo')).toContainText('3 flip-flops');
  await app.menu('edit-chains');
  await app.answer('open', [file('m.def', 'SCANCHAINS 1 ;\n- c + ORDERED p ( OUT QN ) q ;\nEND SCANCHAINS')]);
  await page.getByRole('button', { name: 'Load a file' }).click();
  await expect(page.getByRole('dialog')).toContainText('last chain of their own: key');
  await page.getByRole('button', { name: 'Apply' }).click();
  const saved = await app.exported('m.flopwise', () => app.menu('save'));
  expect(JSON.parse(String(saved)).circuits[0].settings).toMatchObject({
    chains: [['p', 'q']],
    unchained: ['key'],
    links: [{ from: 'p', to: 'q', inverted: true }],
  });
});

test('opens binary AIGER', async ({ launch, file }) => {
  const bytes = Buffer.from('aig 3 1 1 1 1\n6\n4\n\x02\x00l0 held\n', 'latin1');
  const { page } = await launch({ files: [file('hold.aig', bytes)] });
  await expect(page.getByRole('contentinfo')).toContainText('1 flip-flop');
});
