import { expect, test } from './support/test';

const TURNSTILE = `.i 2
.o 1
1- locked open 0
0- locked locked 0
-1 open passing 1
-0 open open 1
-- passing locked 0
`;

test('steps through a sequence, and says why another path has none', async ({ launch }) => {
  const app = await launch({ example: 'worked-example', view: 'scan-free' });
  const { page } = app;
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(
    /path faults .* tested from reset and seen at a pin/,
  );
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('4 reachable states');
  const rowOf = (through, end) => page.getByRole('row').filter({ hasText: through }).filter({ hasText: end });

  await page.getByRole('searchbox', { name: /Scan-free paths/ }).fill('x_n U4');
  await rowOf('x_n U4 y', 'fall').click();
  const stepper = page.getByRole('group', { name: 'Cycle stepper' });
  const signals = page.getByRole('list', { name: 'Signals' }).getByRole('listitem');
  const cycles = [
    ['Cycle 0 (transfer)', 'x 1', 'z2 0', 'y 1'],
    ['Cycle 1 (v1)', 'x 0', 'z2 1', 'y 1'],
    ['Cycle 2 (v2, at speed)', 'x 1', 'z2 1', 'y 0'],
  ];
  for (const [index, [title, x, z2, y]] of cycles.entries()) {
    if (index > 0) await stepper.getByRole('button', { name: 'Next cycle' }).click();
    await expect(stepper.getByRole('status')).toContainText(title);
    await expect(signals).toHaveText(['clock', x, /start x/, /end y/, 'z1 0', z2, y]);
    // The schematic's legend names the cycle whose values are on its wires.
    await expect(page.locator('.schematic').getByText(title)).toBeVisible();
  }
  await expect(stepper.getByRole('button', { name: 'Next cycle' })).toBeDisabled();

  await page.getByText('State diagram', { exact: true }).click();
  await expect(page.getByRole('img', { name: 'State diagram of 4 states and 8 transitions' })).toBeVisible();
  const marked = (name) =>
    page
      .getByRole('img', { name: /^State diagram/ })
      .evaluate(
        ({ _cyreg: { cy } }, name) =>
          cy.edges(`.${name}`).map((edge) => `${edge.source().data('label')}>${edge.target().data('label')}`),
        name,
      );
  await expect.poll(() => Promise.all(['transfer', 'launch'].map(marked))).toEqual([['00>01'], ['01>01']]);

  await rowOf('x_n U4 y', 'rise').click();
  await page.getByText('Pairs and BDD').click();
  const detail = page.getByRole('region', { name: 'Chosen path' });
  await expect(detail).toContainText('No self-loop.');
  await expect(detail.getByRole('img', { name: /^BDD/ })).toContainText('z2');
  await expect(detail).toContainText('2 pairs');

  const vcd = await app.exported('tests.vcd', () => page.getByRole('button', { name: 'Export VCD' }).click());
  expect(String(vcd)).toContain('$enddefinitions');
});

test('compares the encodings of a state machine, and takes one', async ({ launch, file }) => {
  const app = await launch({ files: [file('turnstile.kiss2', TURNSTILE)], view: 'scan-free' });
  await app.page.getByText('Compare encodings').click();
  await expect
    .poll(async () =>
      (await app.tableRows('Encodings')).map(([encoding, flipFlops]) => `${encoding} ${flipFlops}`),
    )
    .toEqual(['binary 2', 'gray 2', 'one-hot 3', 'constant-weight 3', 'berger 4']);
  await app.page.getByRole('gridcell', { name: 'one-hot' }).click();
  await expect(app.page.getByText('No two reachable states have neighbouring codes')).toBeVisible();
});

test('says which reset values it assumes, and takes them from a reset port', async ({ launch, file }) => {
  const text = 'INPUT(a)\nINPUT(rst_n)\nOUTPUT(q)\nq = DFF(d)\nd = NAND(rst_n, a)\n';
  const { page } = await launch({ files: [file('sync.bench', text)], view: 'scan-free' });
  const verdict = page.getByRole('region', { name: 'Verdict' });
  await expect(verdict).toContainText('1 flip-flop with no reset and no initial value starts at 0');
  await page.getByText('Probabilities and reset', { exact: true }).click();
  await page.getByRole('combobox', { name: 'Reset port' }).selectOption('rst_n');
  await expect(verdict).toContainText('The reset port must be active for 1 clock edge');
  await expect(verdict).not.toContainText('Assumed');
});
