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

test('grades a STIL file under its own set-up, fills its open bits and tops it up', async ({
  launch,
  file,
}) => {
  const netlist = file('c.bench', NETLIST);
  const app = await launch({ files: [netlist], view: 'patterns' });
  const { page } = app;
  const choose = (name) => page.getByText(name, { exact: true }).click();
  const made = app.scratch('loc.stil');
  flopwise('patterns', netlist, '--launch', 'loc', '--out', made);
  const text = readFileSync(made, 'utf8')
    .replaceAll(/01 \{ (\S+) D\/U;/g, '01N { $1 D/U/N;')
    .replaceAll(/("scan_in"=\d\d)\d/g, '$1N');
  const stil = file('open.stil', text);
  const expectCounts = async (command, ...flags) => {
    await app.idle();
    const { patterns } = flopwise(command, netlist, '--launch', 'loc', ...flags, '--json').json;
    const shown = patterns.slice(0, 6).map(({ detects }) => detects);
    await expect
      .poll(async () => (await app.tableRows('Patterns')).slice(0, 6).map((row) => row[3]))
      .toEqual(shown);
    return shown;
  };

  await app.answer('open', [stil]);
  await page.getByRole('button', { name: 'Grade a file…' }).click();
  await expect(page.getByText('The file was made for another set-up: the launch loc.')).toBeVisible();
  await choose("Use the file's set-up");
  const open = await expectCounts('grade', '--patterns', stil);
  await page.getByRole('radiogroup', { name: 'Open bits' }).getByText('1').click();
  expect(await expectCounts('grade', '--patterns', stil, '--fill', 1)).not.toEqual(open);
  await choose('Unknown');
  await choose('Top it up');
  expect(await expectCounts('patterns', '--top-up', stil)).not.toEqual([]);
});
