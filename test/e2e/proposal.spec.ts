import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { flopwise } from '../support/cli';
import type { App } from './support/app';
import { expect, test } from './support/test';

const CONTROLLER = fileURLToPath(new URL('../../assets/examples/controller.flopwise', import.meta.url));

const count = (...flags: string[]) => flopwise('coverage', CONTROLLER, '--json', ...flags).json.testable;
const share = (testable: string) => `${((100 * Number(testable)) / 944).toFixed(1)} %`;

/** The JSON report, and the text of the page's first section. */
async function exportReport(app: App, stem: string) {
  await app.showView('report');
  await app.idle();
  const save = async (type: string) =>
    String(
      await app.exported(`${stem}.${type}`, () =>
        app.page.getByRole('button', { name: `Export ${type}` }).click(),
      ),
    );
  const json = JSON.parse(await save('json'));
  const page = await save('html');
  const [first] = /<section id="recommendation">.*?<\/section>/s.exec(page);
  return { json, page, first: first.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ') };
}

test('an applied order and a clicked cure stay out of "before", and in the cost', async ({ launch }) => {
  const app = await launch({ example: 'controller', view: 'selection' });
  const { page } = app;
  const proposal = page.getByRole('group', { name: 'Proposal', exact: true });

  await test.step('the suggested order', async () => {
    await page.getByRole('radio', { name: 'Reorder the chain instead' }).check();
    await app.idle();
    await page.getByRole('button', { name: 'Apply this order' }).click();
    await expect(proposal).toContainText(/New chain order\s*28.0\s% as built/);
    const { json, first } = await exportReport(app, 'order');
    const after = count('--chain', json.proposal.chains[0].join());
    expect(json).toMatchObject({
      testableBefore: '264',
      proposal: { testableBefore: '264', testable: after },
    });
    expect(first).toContain(`Reorder the chain to raise robust coverage from 28.0 % to ${share(after)}`);
    expect(first).toMatch(/Cost A new chain order: \d+ of 20 scan inputs are rewired/);
    expect(first).not.toContain('order stays');
    await page.getByRole('button', { name: 'Remove New chain order' }).click();
  });

  await test.step('a cure in Paths', async () => {
    await app.showView('paths');
    const detail = page.getByRole('region', { name: 'The chosen path' });
    await page.getByRole('combobox', { name: 'Verdict' }).selectOption('launch');
    await app.idle();
    await page.getByRole('grid', { name: 'Paths' }).getByText('Blocked').first().click();
    await detail.getByRole('group', { name: 'Cure' }).getByRole('button').first().click();
    await expect(detail.getByText('Testable')).toBeVisible();
    await page.getByRole('radio', { name: 'As built' }).check();
    await expect(detail.getByText('Blocked')).toBeVisible();
    await page.getByRole('radio', { name: 'The proposal' }).check();

    const { json, page: html, first } = await exportReport(app, 'cure');
    const { selected } = json.proposal;
    const after = count('--enhance', selected.join());
    expect(json).toMatchObject({
      testableBefore: '264',
      settings: { enhance: [] },
      proposal: { testable: after },
    });
    expect(first).toContain(`from 28.0 % to ${share(after)}`);
    expect(first).toContain(`The chain grows from 20 to ${20 + selected.length} stages`);
    expect(html).toMatch(/id="cure".*extra stage/s);
  });

  await test.step('the netlist is for the proposal, and the project keeps the two apart', async () => {
    await app.showView('patterns');
    const netlist = await app.exported('a.v', () =>
      page.getByRole('button', { name: 'Export Netlist' }).click(),
    );
    expect(String(netlist)).toMatch(/^\/\/ For the proposal, not the chip as built: enhance \d flip-flop/);
    await app.answer('save', app.scratch('kept.flopwise'));
    await app.menu('save');
    await expect(page.getByText('Edited')).toHaveCount(0);
    const [saved] = JSON.parse(readFileSync(app.scratch('kept.flopwise'), 'utf8')).circuits;
    expect(saved.settings.enhance).toEqual([]);
    expect(saved.proposal.enhance).not.toEqual([]);
  });

  await test.step('a lever is ruled out, and an option adopted', async () => {
    await app.showView('overview');
    await page.getByRole('radio', { name: 'Both launches' }).check();
    await page.getByRole('button', { name: 'Propose this launch' }).click();
    await expect(proposal).toContainText(/Both launches\s*Enhance/);
    const plan = page.getByRole('region', { name: 'Recommendation' });
    await expect(plan.getByRole('heading')).toContainText(/reorder the chain.* from 28.0\s%/i);
    await plan.getByRole('checkbox', { name: 'Restitching' }).uncheck();
    await plan.getByRole('checkbox', { name: 'At-speed scan-enable' }).uncheck();
    await expect(plan.getByRole('heading')).toContainText(/^Use launch-on-capture and enhance 4/);
    await plan
      .getByRole('row', { name: /recommended/ })
      .getByRole('button', { name: 'Adopt' })
      .click();
    await expect(proposal).toContainText(/Launch-on-capture\s*Enhance 4 flip-flops/);
    await expect(page.getByRole('combobox', { name: 'Launch', exact: true })).toHaveValue('los');
    await expect(page.getByRole('group', { name: 'Legend' })).toContainText('selected for enhancement');
  });

  await test.step('the layout shares the selection, and is exported', async () => {
    await app.showView('layout');
    await expect(page.getByRole('status', { name: 'Faults lost' })).toContainText('loses 554 faults');
    const die = page.getByRole('application', { name: 'Die' });
    await expect(die).toContainText('4 enhanced');
    const caption = await die.getByText('timer3', { exact: true }).boundingBox();
    await page.mouse.click(caption.x + caption.width / 2, caption.y - 8);
    await expect(page.getByRole('row', { selected: true })).toContainText('timer3');
    const save = (type: string) =>
      app.exported(`die.${type}`, () =>
        page.getByRole('button', { name: `Export the layout as ${type}` }).click(),
      );
    expect(String(await save('svg'))).toContain('>timer3</text>');
    expect((await save('png')).toString('latin1', 1, 4)).toBe('PNG');
  });
});
