import { multiplier, TRIO } from './support/netlists';
import { expect, test } from './support/test';

const analysisProcess = ({ app }) => app.getAppMetrics().find(({ name }) => name === 'Flopwise analysis');

test('cancels a run, survives the death of the analysis process, and runs again', async ({
  launch,
  file,
}) => {
  const app = await launch({ files: [file('mult.bench', multiplier(24))], view: 'flip-flops' });
  const { page } = app;
  const view = page.locator('[data-view-body]');
  const jobs = page.getByRole('contentinfo', { name: 'Jobs' });
  await expect(view).toContainText(/\d+ of \d+/);
  await app.menu('cancel-jobs');
  await expect(view).toContainText('Cancelled');
  await expect(jobs).toContainText('Ready');
  // The work itself stops too. A look gives the load since the one before, so it takes two.
  const load = async () => {
    await app.electron.evaluate(analysisProcess);
    await page.waitForTimeout(400);
    return (await app.electron.evaluate(analysisProcess)).cpu.percentCPUUsage;
  };
  await expect.poll(load, { intervals: [0], timeout: 10_000 }).toBeLessThan(2);

  await page.getByRole('radio', { name: 'Ring' }).check();
  await expect(view).toContainText(/\d+ of \d+/);
  process.kill((await app.electron.evaluate(analysisProcess)).pid, 'SIGKILL');
  await expect(view.getByRole('alert')).toContainText('The analysis process stopped unexpectedly');
  await expect(page.getByRole('radio', { name: 'Ring' })).toBeChecked();
  await view.getByRole('button', { name: 'Run again' }).click();
  await expect(view).toContainText(/\d+ of \d+/);

  await page.getByText('Limits', { exact: true }).click();
  await page.getByRole('textbox', { name: 'Time limit' }).fill('0.5');
  await page.keyboard.press('Enter');
  await expect(view).toContainText('Partial.');
  expect((await app.tableRows('Ranking')).length).toBeGreaterThan(0);
});

test('Stop keeps the best answer so far, marked as partial', async ({ launch, file }) => {
  const app = await launch({ files: [file('mult.bench', multiplier(24))], view: 'flip-flops' });
  const view = app.page.locator('[data-view-body]');
  await expect(view).toContainText(/\d+ of \d+/);
  await view.getByRole('button', { name: 'Stop and keep' }).click();
  await expect(view).toContainText('Partial. You stopped it.');
  expect((await app.tableRows('Ranking')).length).toBeGreaterThan(0);
  await expect(view.getByRole('columnheader', { name: 'Exact' })).toHaveCount(0);
});

test('marks a result as out of date when the netlist changes, and shows a fault at its line', async ({
  launch,
  file,
}) => {
  const app = await launch({ files: [file('trio.bench', TRIO)], view: 'flip-flops' });
  const { page } = app;
  const names = async () => (await app.tableRows('Ranking')).map(([, name]) => name).sort();
  await expect.poll(names).toEqual(['a', 'b', 'c']);

  file('trio.bench', multiplier(24));
  await expect(page.getByText('Out of date.').first()).toBeVisible();
  await app.menu('cancel-jobs');
  await expect(page.getByText('The update was cancelled').first()).toBeVisible();
  expect(await names()).toEqual(['a', 'b', 'c']);

  file('trio.bench', `${'# padding\n'.repeat(500)}${TRIO}z = MAYBE(a)\n${'# padding\n'.repeat(500)}`);
  await expect(page.getByRole('alert')).toContainText('trio.bench:510');
  await expect(page.locator('[aria-current=location]')).toHaveText('510z = MAYBE(a)');
  await expect(page.locator('[aria-current=location]')).toBeInViewport();

  file('trio.bench', `${TRIO}d = DFF(y)\n`);
  await expect.poll(names).toEqual(['a', 'b', 'c', 'd']);
  await expect(page.getByText('Out of date.')).toHaveCount(0);
});
