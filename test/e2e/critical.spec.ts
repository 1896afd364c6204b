import { schematicOf } from './support/schematic';
import { expect, test } from './support/test';

/** The shift moves a into b and b into c, which blocks the long path from a both ways. */
const NETLIST = `INPUT(x)
OUTPUT(y)
OUTPUT(z)
a = DFF(x)
b = DFF(x)
c = DFF(x)
late = BUF(a)
later = BUF(late)
nc = NOT(c)
y = AND(later, b, nc)
z = NOT(x)
`;

test('a bar of the slack histogram leads to a blocked critical path and its cure', async ({
  launch,
  file,
}) => {
  const app = await launch({ files: [file('slow.bench', NETLIST)], view: 'paths' });
  const { page } = app;
  const schematic = schematicOf(app);
  const histogram = page.getByRole('region', { name: 'Slack histogram' });
  const detail = page.getByRole('region', { name: 'The chosen path' });
  const rows = async () =>
    (await app.tableRows('Critical paths')).map(([, delay, from, to]) => `${delay} ${from} ${to}`);

  await page
    .getByRole('radiogroup', { name: 'Fault model' })
    .getByRole('radio', { name: 'Critical' })
    .click();
  await expect(histogram).toContainText('Proved at 5 of 5 endpoints');
  await expect(histogram).toContainText(
    'The slowest testable path takes 3 cells. Of the listed paths, the slowest tested as built: 2 cells',
  );

  await histogram.getByRole('button', { name: 'Slack 2 cells: 1 tested' }).click();
  await expect.poll(async () => (await rows()).sort()).toEqual(['1 ↑ x z', '1 ↓ x z']);
  await expect(detail.getByText('Testable')).toBeVisible();

  await histogram.getByRole('button', { name: 'Slack 0 cells: 1 cured' }).click();
  await page.getByRole('grid', { name: 'Critical paths' }).getByText('↑ a').click();
  await expect(detail.getByRole('list', { name: 'Launch conflicts' })).toHaveText('b takes its v2 from a');
  await expect(schematic.caption).toHaveText('Path from a to y: 3 gates');

  await detail.getByRole('button', { name: 'Enhance b' }).click();
  await expect(detail.getByText('Testable')).toBeVisible();
  await expect(histogram).toContainText('Cured by the proposal');
  await expect
    .poll(async () =>
      (await app.tableRows('Critical paths'))
        .slice(0, 2)
        .map((row) => `${row[2]} ${row[5]}`)
        .sort(),
    )
    .toEqual(['↑ a Cured', '↓ a Lost']);

  await app.showView('selection');
  await expect(page.getByRole('note').filter({ hasText: 'at all 5 endpoints' })).toBeVisible();
});
