import { createServer } from 'node:http';
import axe from 'axe-core';
import type { App } from './support/app';
import { expect, test } from './support/test';

async function seriousFindings({ page }: App, where: string, runOnly?: string[]) {
  const { violations } = await page.evaluate(
    (only) => window.axe.run({ iframes: false, resultTypes: ['violations'], ...only }),
    runOnly && { runOnly },
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${where}: ${id}: ${html}: ${failureSummary}`),
    );
}

test('every view and dialog passes axe, in both themes', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  test.slow();
  await page.evaluate(`${axe.source}; 0`);
  const findings: string[] = [];
  const check = async (where: string) => {
    await app.idle();
    await app.setTheme('light');
    findings.push(...(await seriousFindings(app, where)));
    await app.setTheme('dark');
    findings.push(...(await seriousFindings(app, `${where}, dark`, ['color-contrast'])));
  };
  await check('welcome');
  await page.getByRole('button', { name: /^controller/ }).click();
  for (const section of ['Probabilities and reset', 'Paths and limits', 'Design'])
    await page.locator('summary', { hasText: section }).click();
  for (const [index, view] of (await app.viewIds()).entries()) {
    await app.menu(`view:${view}`);
    await expect(page.locator(`[data-view-body="${view}"]`)).toBeVisible();
    await check(view);
    await expect(page.getByRole('alert'), view).toHaveCount(0);
    if (index === 0) await app.menu('toggle-sidebar');
  }
  for (const tool of await page.locator('header .tool').all()) {
    await tool.click();
    await check(await tool.getAttribute('aria-label'));
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
  await app.menu('show-source');
  await check('source');
  for (const dialog of ['edit-chains', 'edit-probabilities', 'glossary']) {
    await app.menu(dialog);
    await check(dialog);
    await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  }
  expect(findings).toEqual([]);
});

test('a table sorts, filters, copies and follows the keyboard', async ({ launch, file }) => {
  const stages = Array.from(
    { length: 230 },
    (_, index) => `a${index} = DFF(${index ? `a${index - 1}` : 'rd_op1'})`,
  );
  const netlist = ['INPUT(x)', 'OUTPUT(a229)', 'rd_op0 = DFF(x)', 'rd_op1 = DFF(rd_op0)', ...stages].join(
    '\n',
  );
  const app = await launch({ files: [file('shift.bench', netlist)], view: 'flip-flops' });
  const { page } = app;
  const grid = page.getByRole('grid', { name: 'Ranking' });
  const names = async () => (await app.tableRows('Ranking')).map(([, name]) => name);
  await expect(grid).toHaveAttribute('aria-rowcount', '233');
  expect((await names()).length).toBeLessThan(60);

  await grid.getByRole('button', { name: 'Flip-flop' }).click();
  expect((await names()).slice(0, 3)).toEqual(['a0', 'a1', 'a2']);
  await grid.press('End');
  const selected = grid.locator('[aria-selected=true]');
  await expect(selected).toHaveAttribute('aria-rowindex', '233');
  await expect(selected).toBeInViewport();
  await app.resize(1520, 760);
  await expect.poll(() => page.evaluate('innerHeight')).toBe(760);
  await expect(selected).toBeInViewport();

  await app.menu('find');
  await expect(page.getByRole('searchbox', { name: 'Filter Ranking' })).toBeFocused();
  await page.keyboard.type('RD_OP');
  await expect.poll(names).toEqual(['rd_op0', 'rd_op1']);
  await page.getByRole('button', { name: 'Copy Ranking' }).click();
  await expect
    .poll(() => app.clipboard())
    .toMatch(/^Rank\tFlip-flop\tExact.*\n\d+\trd_op0\t0\.\d+.*\n\d+\trd_op1\t.*$/);

  await app.menu('next-pane');
  await expect(page.locator('.schematic :focus')).toHaveCount(1);
  await app.menu('next-pane');
  await expect(page.getByRole('tab', { name: 'Flip-flops' })).toBeFocused();
  await page.keyboard.press('ArrowRight');
  await expect(grid).toHaveCount(0);

  await page.getByText('Criterion', { exact: true }).first().hover();
  await expect(page.getByRole('tooltip')).toContainText('How strictly');
});

test('markup in a name stays text, and nothing reaches the network', async ({ launch, file }) => {
  const requests: string[] = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}/`;
  const name = `<img/src=${url}x><marquee>q</marquee>`;
  const netlist = `.model m\n.inputs x\n.outputs y\n.latch y ${name} 0\n.latch x r 0\n.names x ${name} r y\n11- 1\n--1 1\n.end\n`;
  try {
    const app = await launch();
    const { page } = app;
    const loaded: string[] = [];
    page.on('request', (request) => loaded.push(request.url()));
    await app.answer('open', [file('markup.blif', netlist)]);
    await app.menu('open');
    await app.showView('flip-flops');
    await page.getByRole('gridcell', { name }).first().click();
    for (const view of await app.viewIds()) {
      await app.showView(view);
      await app.idle();
      for (const frame of page.frames())
        await expect(frame.locator('marquee, img[src^=http]'), view).toHaveCount(0);
    }
    await app.showView('report');
    await expect(page.frameLocator('iframe').locator('body')).toContainText(name);
    await app.exported('report.pdf', () => page.getByRole('button', { name: 'Export PDF' }).click());
    expect(loaded.filter((address) => !/^(app|data|blob|about):/.test(address))).toEqual([]);

    // The page could not do it if it tried, and has no way to Node or to files of its choice.
    const escapes = await page.evaluate(async (url) => {
      const fetched = await fetch(url, { mode: 'no-cors' }).then(
        () => true,
        () => false,
      );
      const opened = window.open(url) !== null;
      const replies = await Promise.all([
        window.flopwise.ask('constructor', undefined),
        window.flopwise.ask('readText', 7),
        window.flopwise.ask('adoptProject', { path: 'never-opened.flopwise', recent: [] }),
      ]);
      return [
        fetched,
        opened,
        'require' in window,
        'process' in window,
        ...replies.map((reply) => 'value' in reply),
      ];
    }, url);
    expect(escapes).toEqual(Array(7).fill(false));
    const fetchedByMain = await app.electron.evaluate(
      ({ net }, url) =>
        net.fetch(url).then(
          () => true,
          () => false,
        ),
      url,
    );
    expect(fetchedByMain).toBe(false);
    await page.evaluate((url) => void (location.href = url), url);
    await page.waitForTimeout(200);
    expect(page.url()).toBe('app://flopwise/');
    expect(requests).toEqual([]);
  } finally {
    server.close();
  }
});
