import { TIMED_LIBRARY } from '../support/timing';
import { schematicOf } from './support/schematic';
import { expect, test } from './support/test';

const NETLIST = `module top (ck, a, b, y); input ck, a, b; output y;
  DFF r (.CK(ck), .RN(1'b1), .D(y), .Q(q));
  MUX2 m (.A(a), .B(b), .S(q), .Y(n));
  AND2 g (.A(n), .B(1'b1), .Y(y));
endmodule`;

test('a path is shown as cell pins, timed by the library, an SDC and an SDF', async ({ launch, file }) => {
  const sdc = file('constraints.txt', 'set period 20000\ncreate_clock -period $period ck\nset_magic 1\n');
  const app = await launch({
    files: [file('top.v', NETLIST), file('cells.lib', TIMED_LIBRARY), sdc],
    view: 'paths',
  });
  const { page } = app;
  const schematic = schematicOf(app);
  const detail = page.getByRole('region', { name: 'The chosen path' });
  const rows = async () => (await app.tableRows('Paths')).map((row) => row.slice(0, 3).join(' '));
  await expect(page.getByText('constraints.txt:3: set_magic is not understood')).toBeVisible();
  // Both routes from the select pin are one row.
  await expect
    .poll(rows)
    .toEqual(['2 9.000 r', '2 9.000 r', '2 2.000 a', '2 2.000 b', '2 2.000 a', '2 2.000 b']);
  await expect(detail.getByRole('table', { name: 'Pins of the path' }).getByRole('rowheader')).toHaveText([
    /r\/Q/,
    /m\/Y/,
    /g\/Y/,
    /y/,
  ]);
  await expect(detail).toContainText('slack 12.000 ns');
  await expect(schematic.caption).toHaveText('Path from r to y: 2 cells');
  await schematic.pane.getByRole('button', { name: 'Gates' }).click();
  await expect(schematic.caption).toHaveText(/: [34] gates/);

  const choose = async (name, contents) => {
    await app.answer('open', [file(name, contents)]);
    await page.getByRole('button', { name: 'Choose an SDF file' }).click();
  };
  await choose('cut.sdf', '(DELAYFILE (CELL');
  await expect(page.getByRole('complementary').getByRole('alert')).toContainText('never closed');
  await app.menu('undo');
  await choose('top.sdf', '(DELAYFILE (CELL (INSTANCE g) (DELAY (ABSOLUTE (IOPATH A Y (4))))))');
  await expect.poll(async () => (await rows())[0]).toBe('2 12.000 r');
});
