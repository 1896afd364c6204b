import { expect, test } from './support/test';

test('a projector shows a useful table, and a narrow window two panes', async ({ launch }) => {
  const app = await launch({ example: 'controller', view: 'selection', size: [1366, 700] });
  const { page } = app;
  const [setUp, schematic] = [page.getByLabel('Project and set-up'), page.locator('main > .schematic')];
  await expect(page.locator('[data-view-body] [role=row]:has([role=gridcell])').nth(6)).toBeInViewport({
    ratio: 0.9,
  });
  // The schematic opens on a flip-flop that the view recommends.
  await expect(schematic).toContainText('phase1 depends on');
  await page.getByRole('radio', { name: 'Curve' }).check();
  await expect(page.locator('[data-view-body] .chart svg').first()).toBeInViewport({ ratio: 0.9 });

  await app.resize(1024, 700);
  await expect(schematic).toBeHidden();
  await app.menu('toggle-schematic');
  await expect(schematic).toBeVisible();
  await expect(setUp).toBeHidden();
  await app.menu('toggle-sidebar');
  await expect(setUp).toBeVisible();
  await expect(schematic).toBeHidden();
});
