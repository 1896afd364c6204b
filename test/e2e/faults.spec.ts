import { readFileSync } from 'node:fs';
import { schematicOf } from './support/schematic';
import { expect, test } from './support/test';

const LIBRARY = `library (tiny) {
  cell (KNOT) {
    pin (A) { direction : input; }
    pin (B) { direction : input; }
    pin (Y) { direction : output; function : "!(A & B)"; }
  }
}`;

/** Each cell doubles the paths. */
const STAGES = Array.from(
  { length: 40 },
  (_, at) => `wire n${at + 1}; KNOT u${at} (.A(n${at}), .B(n${at}), .Y(n${at + 1}));`,
);
const MANY_PATHS = `module knots(input n0, output y);\n${STAGES.join('\n')}\nassign y = n40;\nendmodule\n`;

const modelChoice = ({ page }, name) =>
  page.getByRole('radiogroup', { name: 'Fault model' }).getByRole('radio', { name });

test("from the example's weak module to a blocked pin, its cure and the selection", async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  const schematic = schematicOf(app);
  const detail = page.getByRole('region', { name: 'The chosen fault' });
  await page.getByRole('button', { name: /^router/ }).click();
  await expect(page.getByRole('heading', { name: /tests 91.4\s% of 18,380 faults/ })).toBeVisible();

  await page.getByRole('button', { name: 'u_queue0', exact: true }).click();
  await expect(page.getByRole('combobox', { name: 'Module' })).toHaveValue('u_queue0');
  await page.getByRole('radio', { name: /^Blocked/ }).click();
  await page.getByRole('searchbox', { name: 'Pin, cell or net' }).fill('mux2');
  const kinds = async () => new Set((await app.tableRows('Faults')).map((row) => `${row[1]} ${row[4]}`));
  await expect.poll(kinds).toEqual(new Set(['MUX2 Blocked']));
  const [pin] = (await app.tableRows('Faults'))[2];
  await page.getByRole('gridcell', { name: pin, exact: true }).first().click();
  await expect(schematic.caption).toContainText(`Pin ${pin} (MUX2)`);
  await schematic.shows([pin.replace(/\/\w+$/, ''), 'MUX2', '+E']);
  await expect(schematic.legend).toContainText('launch link in conflict');
  const csv = await app.exported('faults.csv', () =>
    page.getByRole('button', { name: 'Export CSV' }).click(),
  );
  expect(String(csv)).toMatch(/^name,.*\n(u_queue0\/.*,launch,u_queue0,.*,MUX2,.*\n)+$/);

  await detail
    .getByRole('button', { name: /^Enhance/ })
    .first()
    .click();
  await expect(detail.getByText('Testable', { exact: true })).toBeVisible();
  await app.menu('undo');
  await expect(detail.getByText('Blocked', { exact: true })).toBeVisible();

  await app.showView('selection');
  await expect(page.getByRole('group', { name: 'With 35 enhanced' })).toContainText('98.9 %');
});

test('a netlist with too many paths opens on transition faults, unless the user says otherwise', async ({
  launch,
  file,
}) => {
  const app = await launch({ files: [file('knots.v', MANY_PATHS)] });
  const { page } = app;
  await app.answer('open', [file('tiny.lib', LIBRARY)]);
  await page.getByRole('button', { name: 'Add a library…' }).click();
  await expect(modelChoice(app, 'Transition')).toBeChecked();
  await expect(page.getByRole('note')).toContainText('2,199,023,255,552 path faults');
  await expect(page.getByRole('heading', { name: /of 244 faults/ })).toBeVisible();

  await app.showView('faults');
  await modelChoice(app, 'Path').click();
  await expect(page.getByRole('tab', { name: 'Paths' })).toHaveAttribute('aria-selected', 'true');
  await app.answer('save', app.scratch('knots.flopwise'));
  await app.menu('save');
  await expect(page.getByText('Saved knots.flopwise')).toBeVisible();
  expect(readFileSync(app.scratch('knots.flopwise'), 'utf8')).toContain('"model": "path"');

  const again = await launch({ files: [app.scratch('knots.flopwise')], view: 'paths' });
  await expect(again.page.getByRole('grid', { name: 'Paths' })).toBeVisible();
  await expect(modelChoice(again, 'Path')).toBeChecked();
});
