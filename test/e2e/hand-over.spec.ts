import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIBRARY } from '../support/cell-library';
import { flopwise } from '../support/cli';
import { expect, test } from './support/test';

const NETLIST = `module chip (ck, a, b, y);
  input ck, a, b;
  output y;
  NAND2 g (.A(q0), .B(b), .Y(n));
  DFF r0 (.CK(ck), .D(a), .Q(q0));
  DFF r1 (.CK(ck), .D(n), .Q(y));
endmodule
`;

test("hands over the user's design as one folder, with the command line's files", async ({
  launch,
  file,
}) => {
  const [netlist, library] = [file('chip.v', NETLIST), file('cells.lib', LIBRARY)];
  const app = await launch({ files: [netlist, library], view: 'patterns' });
  const card = app.page.getByRole('region', { name: 'Your design' });
  await expect(card).toContainText('2 flip-flops swapped for scan cells');

  // An earlier export is left alone.
  mkdirSync(app.scratch('out/chip-hand-over'), { recursive: true });
  await app.answer('open', [app.scratch('out')]);
  await card.getByRole('button', { name: 'Hand over…' }).click();
  // A change while the files are made does not reach them.
  await app.page.getByRole('combobox', { name: 'Launch', exact: true }).selectOption('loc');
  await expect(app.page.getByText('Saved chip-hand-over-2')).toBeVisible();
  const messages = app.page.getByRole('region', { name: 'Messages' });
  await expect(messages).toContainText(/Before you use these files.*period/s);
  await expect(messages).not.toContainText('--');
  expect(readdirSync(app.scratch('out/chip-hand-over'))).toEqual([]);

  const given = [netlist, '--lib', library, '--for', 'design'];
  flopwise('insert', ...given, '--out', app.scratch('chip-scan.v'));
  flopwise('patterns', ...given, '--out', app.scratch('chip.stil'), '--out', app.scratch('chip-testbench.v'));
  const folder = app.scratch('out/chip-hand-over-2');
  const names = [
    'chip-scan.changes.txt',
    'chip-scan.scandef',
    'chip-scan.v',
    'chip-testbench.v',
    'chip.stil',
  ];
  expect(readdirSync(folder).sort()).toEqual(names);
  for (const name of names)
    expect(readFileSync(join(folder, name), 'utf8')).toBe(readFileSync(app.scratch(name), 'utf8'));
});
