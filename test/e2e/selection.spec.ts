import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { multiplier } from './support/netlists';
import { expect, test } from './support/test';

const CLI = fileURLToPath(new URL('../../dist/main/cli.cjs', import.meta.url));
const CONTROLLER = fileURLToPath(new URL('../../assets/examples/controller.flopwise', import.meta.url));

/** The command line's count, as a second opinion on what the window shows. */
function testable(...options: string[]) {
  const { stdout } = spawnSync(process.execPath, [CLI, 'coverage', CONTROLLER, '--json', ...options]);
  return JSON.parse(String(stdout)).testable;
}

test('the overview and the selection answer the design team', async ({ launch }) => {
  const app = await launch({ example: 'controller', view: 'overview' });
  const { page } = app;
  const figure = (name: string) => page.getByRole('group', { name, exact: true });
  const standing = page.getByRole('status', { name: 'Standing' });

  await test.step('coverage under each launch, and where it is lost', async () => {
    for (const [mode, count] of Object.entries({ los: 264, loc: 163, functional: 143, enhanced: 818 })) {
      await expect(page.locator(`[data-launch=${mode}]`)).toContainText(`${count} faults`);
    }
    await expect(page.getByText('Full enhanced scan would test 554 more')).toBeVisible();
    const firstRow = async () => (await app.tableRows('Coverage breakdown'))[0];
    await expect.poll(firstRow).toEqual(['phase1', 'flip-flop', '124', '16', '82', '12.9 %']);
    await page.getByRole('radio', { name: 'By endpoint' }).check();
    await expect(page.getByRole('columnheader', { name: 'Endpoint' })).toBeVisible();
    await page.getByRole('radio', { name: 'Full enhanced scan' }).check();
    await expect.poll(async () => (await firstRow())[4]).toBe('0');
    await page.getByRole('radio', { name: 'By length' }).check();
    await expect(page.getByRole('img', { name: /by the number of gates/ })).toBeVisible();
  });

  await test.step('the best set, beside both rankings', async () => {
    await page.getByRole('button', { name: 'Choose flip-flops' }).click();
    await expect(figure('With 4 enhanced')).toContainText('574 faults (+310)');
    await expect(standing).toContainText('Proved best');
    await expect(page.locator('figcaption span')).toHaveText([/Best set/, /exact/, /published/]);
    expect((await app.tableRows('Flip-flops to enhance'))[0].slice(1, 3)).toEqual(['phase1', '182']);
  });

  await test.step('the slider and the target', async () => {
    await page.getByRole('slider', { name: 'Flip-flops to enhance' }).press('ArrowLeft');
    await expect(figure('With 3 enhanced')).toContainText('514 faults');
    await page.getByRole('radio', { name: 'Target' }).check();
    // 90 % of 818 is 737: eight flip-flops give 735.
    await expect(figure('With 9 enhanced')).toContainText('766 faults');
    await page.getByRole('slider', { name: 'Flip-flops to enhance' }).fill('2');
    await expect(figure('With 2 enhanced')).toContainText('451 faults');
    await expect(standing).toContainText('Proved best');
  });

  await test.step('a tick is counted exactly, and outlasts a change of view', async () => {
    await page.getByRole('checkbox', { name: 'Enhance timer2' }).check();
    const count = testable('--enhance', 'phase1,phase2,timer2');
    await expect(figure('With 3 enhanced')).toContainText(`${count} faults`);
    await expect(standing).toContainText('In the proposal');
    const gain = async () =>
      (await app.tableRows('Flip-flops to enhance')).find((row) => row[1] === 'timer2')[2];
    await expect.poll(gain).toBe(String(count - 451));
    await app.showView('flip-flops');
    await app.showView('selection');
    await expect(figure('With 3 enhanced')).toContainText(`${count} faults`);
    await page.getByRole('button', { name: 'Drop the ticks' }).click();
    await expect(figure('With 2 enhanced')).toContainText('451 faults');
    await page.getByRole('slider', { name: 'Flip-flops to enhance' }).fill('3');
    await expect(figure('With 3 enhanced')).toContainText('514 faults');
  });

  await test.step('an avoided flip-flop leaves the set', async () => {
    await page.getByLabel('Rule for phase1').selectOption('avoid');
    await expect(page.getByRole('checkbox', { name: 'Enhance phase1', checked: true })).toHaveCount(0);
    await app.menu('undo');
    await expect(page.getByRole('checkbox', { name: 'Enhance phase1' })).toBeChecked();
  });

  await test.step('a suggested order is previewed and applied', async () => {
    await page.getByRole('radio', { name: 'Reorder the chain instead' }).check();
    const finding = page.getByRole('status', { name: 'Suggested order' });
    await expect(finding).toContainText('Reordering the chain');
    const [share] = /[\d.]+\s%/.exec(await finding.textContent());
    expect(parseFloat(share)).toBeGreaterThan(28);
    await expect(figure('Before')).toContainText('28.0 %');
    await page.getByRole('button', { name: 'Apply this order' }).click();
    await expect(standing).toContainText(`alone gives ${share}`);
    await expect(figure('Before')).toContainText('28.0 %');
    await page.getByRole('button', { name: 'The chip has this now' }).click();
    await expect(figure('Before')).toContainText(share);
  });

  await test.step('a launch with nothing to choose says so', async () => {
    await page.getByRole('combobox', { name: 'Launch' }).selectOption('enhanced');
    await expect(page.getByText('There is nothing to choose under this launch')).toBeVisible();
  });
});

test('before the selection has come, a budget is kept, and a stopped set is marked', async ({
  launch,
  file,
}) => {
  const app = await launch({ files: [file('mult.bench', multiplier(24))], view: 'selection' });
  const { page } = app;
  const slider = page.getByRole('slider', { name: 'Flip-flops to enhance' });
  await expect(page.getByRole('radio', { name: 'Transition' })).toBeChecked();
  await page.getByRole('radio', { name: 'Path', exact: true }).check();
  await slider.fill('2');
  await expect(page.getByRole('textbox', { name: 'Budget' })).toHaveValue('2');
  await expect(slider).toHaveValue('2');
  // The search cannot finish on a multiplier's paths, so there has been no curve at any time.
  await expect(page.locator('[data-view-body]').getByRole('button', { name: 'Stop and keep' })).toBeVisible();

  // Until the ranking has come, no threshold is known that selects the same.
  await page.getByRole('combobox', { name: 'Strategy' }).selectOption('exact');
  await expect(page.getByRole('radio', { name: 'Threshold' })).toBeDisabled();

  await page.getByRole('combobox', { name: 'Strategy' }).selectOption('coverage');
  await app.showView('patterns');
  await page.getByRole('radio', { name: 'With the selection' }).check();
  await expect(page.getByText('Choosing flip-flops')).toBeVisible();
  await page.getByRole('button', { name: 'Stop and keep' }).click();
  await expect(page.getByText('The selection is partial')).toBeVisible();
});

test('scenarios are compared, and the findings presented', async ({ launch }) => {
  test.slow();
  const app = await launch({ example: 'controller', view: 'selection' });
  const { page } = app;
  const keepAs = async (name: string) => {
    await page.getByLabel('Scenario name').fill(name);
    await page.getByLabel('Scenario name').press('Enter');
  };

  await app.menu('tool:compare');
  await expect(page.getByText('No scenario is saved yet')).toBeVisible();
  await page.keyboard.press('Escape');
  await keepAs('Four');
  await page.getByRole('slider', { name: 'Flip-flops to enhance' }).fill('2');
  await keepAs('Two');
  await app.menu('tool:compare');
  const comparison = page.getByRole('dialog', { name: 'Compare scenarios' });
  await expect(comparison).toContainText('“Four” tests 123 more faults than “Two”, with 2 more enhanced.');
  await expect(comparison.locator('tbody tr')).toHaveText([/Budget\s*4\s*2/]);
  await expect(comparison.getByRole('region', { name: 'First scenario' })).toContainText(
    /2 in both; only here:\s*timer0\s*timer1/,
  );
  await comparison.getByRole('button', { name: 'Use this one' }).first().click();
  await expect(page.getByRole('group', { name: 'With 4 enhanced' })).toContainText('574 faults');

  await app.menu('tool:present');
  const talk = page.getByRole('dialog', { name: 'Presentation' });
  await app.idle(300_000);
  await expect(talk).toContainText('1 of 11');
  const titles = [
    /controller/,
    /Launch-on-shift tests 28.0\s% of 944 faults/,
    /loses 554 faults/,
    /No test for the \w+ path from/,
    /With the change, \w+ takes its/,
    /The cheapest that does the job: .*reorder the chain/,
    /reorder the chain.* from 28.0\s% to 8/i,
    /Enhance 4 of 20 flip-flops .* to 60.8\s%/,
    /15 enhanced flip-flops would reach the ceiling/,
    /lost without phase1/,
    /27 of 472 paths/,
  ];
  for (const title of titles) {
    await expect(talk.getByRole('heading')).toHaveText(title);
    expect(await talk.evaluate((dialog) => dialog.scrollHeight - dialog.clientHeight)).toBe(0);
    await page.keyboard.press('Space');
  }
  await page.keyboard.press('ArrowLeft');
  await expect(talk).toContainText('10 of 11');
  await page.keyboard.press('Escape');
  await expect(talk).toHaveCount(0);
});
