import { readFileSync } from 'node:fs';
import { flopwise } from '../support/cli';
import { expect, test } from './support/test';

const NETLIST = `INPUT(x)\nINPUT(y)\nOUTPUT(z)
a = DFF(n)\nb = DFF(x)\nc = DFF(z)
n = NAND(a, b, y)\nz = NOR(n, c)\n`;

test('shows, grades and exports patterns as the command line does', async ({ launch, file }) => {
  const netlist = file('c.bench', NETLIST);
  const app = await launch({ files: [netlist], view: 'patterns' });
  const { page } = app;
  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  const choose = (name) => page.getByText(name, { exact: true }).click();
  await app.idle();

  const { patterns, detections } = flopwise('patterns', netlist, '--faults', '--json').json;
  const rows = await app.tableRows('Patterns');
  expect(rows.map((row) => row[3])).toEqual(patterns.slice(0, rows.length).map(({ detects }) => detects));
  await page.getByRole('grid', { name: 'Patterns', exact: true }).getByRole('row').nth(2).click();
  await app.idle();
  expect(await app.tableRows('Detected faults')).toHaveLength(Number(patterns[1].detects));
  await choose('All patterns');
  await app.idle();
  expect((await app.tableRows('Detected faults'))[0][2]).toBe(detections[0].path.join(' '));

  await choose('With the selection');
  await app.idle();
  const [stil, testbench, verilog] = ['cli.stil', 'cli.v', 'cli-scan.v'].map((name) => app.scratch(name));
  flopwise('patterns', netlist, '--select', '--out', stil, '--out', testbench);
  flopwise('insert', netlist, '--select', '--out', verilog);
  for (const [label, name, expected] of [
    ['STIL', 'a.stil', stil],
    ['Testbench', 'a.v', testbench],
    ['Netlist', 'b.v', verilog],
    ['Swap list', 'a.txt', app.scratch('cli-scan.swap.txt')],
  ]) {
    expect(String(await app.exported(name, () => click(`Export ${label}`)))).toBe(
      readFileSync(expected, 'utf8'),
    );
  }

  await choose('As built');
  await app.answer('open', [file('mine.csv', '01,110,01,011\n01,110,01,000\n')]);
  await click('Grade a file…');
  await expect(page.getByText('1 cannot be applied')).toBeVisible();
  await page.getByText('Cannot be applied', { exact: true }).click();
  await expect(page.getByText('Pattern 2 cannot be applied: b is 0 in v2')).toBeVisible();

  await app.showView('paths');
  await app.answer('open', [file('list.txt', 'y n z c\nx n z\n')]);
  await click('Import paths…');
  await choose('As the file lists them');
  await expect
    .poll(() => app.tableRows('Listed paths'))
    .toEqual([
      [
        '1',
        'y to c',
        'either',
        '1',
        expect.stringMatching(/Testable|Blocked/),
        expect.stringMatching(/Testable|Blocked/),
      ],
      ['2', 'x to z', 'either', '0', 'No fit', 'No fit'],
    ]);
});
