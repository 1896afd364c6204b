import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { basename } from 'node:path';
import { CONTROLLER, TRIO } from './support/netlists';
import { expect, test } from './support/test';

test('edits a project, undoes, saves, and reopens it elsewhere with its results', async ({
  launch,
  file,
}) => {
  const app = await launch({ files: [file('work/rtl/trio.bench', TRIO)], view: 'flip-flops' });
  const { page } = app;
  const order = async () => (await app.tableRows('Scan order')).map(([chain, , name]) => chain + name);

  await app.menu('edit-chains');
  await page.getByRole('grid', { name: 'Scan order' }).press('End');
  await page.keyboard.press('Alt+ArrowUp');
  await page.keyboard.press('Space');
  await page.getByRole('button', { name: 'Start a chain here' }).click();
  expect(await order()).toEqual(['1a', '2c', '2b']);
  await app.answer('open', [file('wrong.txt', 'b\nnobody\n')]);
  await page.getByRole('button', { name: 'Load a file' }).click();
  await expect(page.getByRole('alert')).toContainText('wrong.txt:2:1');
  await page.getByRole('button', { name: 'Apply' }).click();

  await app.menu('edit-probabilities');
  await app.answer('open', [file('odds.csv', 'Signal;P\r\nx;0,25\r\n')]);
  await page.getByRole('button', { name: 'Load CSV' }).click();
  await expect(page.getByRole('textbox', { name: 'Probability of x' })).toHaveValue('0.25');
  await page.getByRole('textbox', { name: 'Probability of b' }).fill('0.9');
  await page.getByRole('button', { name: 'Apply' }).click();

  await page.getByRole('textbox', { name: 'Scenario name' }).fill('Two chains');
  await page.keyboard.press('Enter');
  const launchMode = page.getByRole('combobox', { name: 'Launch' });
  await launchMode.selectOption('loc');
  await app.menu('undo');
  await expect(launchMode).toHaveValue('los');
  await app.menu('redo');
  await expect(launchMode).toHaveValue('loc');
  await page.getByRole('button', { name: 'Two chains', exact: true }).click();
  await expect(launchMode).toHaveValue('los');
  await app.idle();
  const ranking = await app.tableRows('Ranking');

  await app.answer('open', [file('work/lights.bench', CONTROLLER)]);
  await app.menu('add-circuit');
  await expect(page.getByRole('contentinfo')).toContainText('20 flip-flops');

  await app.menu('close-project');
  await expect.poll(() => app.asked()).toEqual(['Save the changes to trio?']);
  await expect(page.getByText('Edited')).toBeVisible();
  await app.answer('message', 'Save');
  await app.answer('save', file('work/chip'));
  await app.menu('close-project');
  await expect(page.getByRole('button', { name: /^chip\.flopwise/ })).toBeVisible();
  const settings = {
    chains: [['a'], ['c', 'b']],
    enhance: ['c'],
    probabilities: [
      { name: 'x', probability: 0.25 },
      { name: 'b', probability: 0.9 },
    ],
  };
  expect(JSON.parse(readFileSync(file('work/chip.flopwise'), 'utf8')).circuits).toMatchObject([
    { design: { netlists: ['rtl/trio.bench'] }, settings, scenarios: [{ name: 'Two chains', settings }] },
    { name: 'lights', design: { netlists: ['lights.bench'] } },
  ]);

  renameSync(file('work'), file('moved'));
  await page.evaluate(() => {
    const post = MessagePort.prototype.postMessage;
    window.started = [];
    MessagePort.prototype.postMessage = function (message, ...rest) {
      window.started.push(message?.request?.job);
      post.call(this, message, ...rest);
    };
  });
  await app.answer('open', [file('moved/chip.flopwise')]);
  await app.menu('open');
  await expect.poll(() => app.tableRows('Ranking')).toEqual(ranking);
  expect(await page.evaluate(() => window.started)).not.toContain('observe');
  await page.getByRole('radio', { name: 'Ring' }).check();
  await expect.poll(() => page.evaluate(() => window.started)).toContain('observe');

  await app.answer('message', "Don't Save");
  const closed = app.electron.waitForEvent('close');
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await closed;
  expect(readdirSync(file('profile-0/drafts'))).toEqual([]);
});

test('recovers unsaved work after a crash', async ({ launch, file }) => {
  const [profile, netlist] = [file('profile'), file('trio.bench', TRIO)];
  const first = await launch({ files: [netlist], profile });
  await first.page.getByRole('combobox', { name: 'Criterion' }).selectOption('non-robust');
  const drafts = () => (existsSync(file('profile/drafts')) ? readdirSync(file('profile/drafts')) : []);
  await expect.poll(drafts).toEqual([expect.stringMatching(/\.json$/)]);
  const closed = first.electron.waitForEvent('close');
  process.kill(await first.electron.evaluate(() => process.pid), 'SIGKILL');
  await closed;

  const app = await launch({ profile });
  await app.page.getByRole('button', { name: 'Recover them' }).click();
  await expect(app.page.getByRole('combobox', { name: 'Criterion' })).toHaveValue('non-robust');
  await expect(app.page.getByText('Edited')).toBeVisible();
  await app.exported('trio.flopwise', () => app.menu('save'));
  await expect.poll(drafts).toEqual([]);

  // When only the page dies, it is loaded again. Playwright has lost it by then, so the main process looks.
  await app.page.getByRole('radio', { name: 'Ring' }).check();
  await expect.poll(drafts).toEqual([expect.stringMatching(/\.json$/)]);
  const text = await app.electron.evaluate(async ({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows();
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await new Promise((resolve) => webContents.once('did-finish-load', resolve));
    return webContents.executeJavaScript(`new Promise((resolve) => setInterval(() => {
      const offer = document.querySelector('[aria-label=Recovery]');
      if (offer) resolve(offer.textContent);
    }, 50))`);
  });
  expect(text).toContain('unsaved changes to trio.flopwise');
});

test('refuses a damaged or newer project, and opens files that are dropped or handed over', async ({
  launch,
  file,
}) => {
  const damaged = '{\n  "format": "flopwise-project",\n  "version": 1\n  "circuits": []\n}';
  const app = await launch({ files: [file('damaged.flopwise', damaged)] });
  const { page } = app;
  await expect(page.getByRole('alert')).toContainText('damaged.flopwise:4:3: the project file is damaged');
  await page.getByRole('button', { name: 'Show line 4' }).click();
  await expect(page.locator('[aria-current=location]')).toContainText('"circuits"');
  await page.getByRole('button', { name: 'Close' }).click();
  expect(readFileSync(file('damaged.flopwise'), 'utf8')).toBe(damaged);

  const devtools = await page.context().newCDPSession(page);
  const drop = async (path: string) => {
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await devtools.send('Input.dispatchDragEvent', { type, x: 500, y: 20, data });
  };
  await drop(file('no-extension', TRIO));
  await expect(page.getByRole('contentinfo')).toContainText('3 flip-flops');
  await drop(file('newer.flopwise', '{"format": "flopwise-project", "version": 99}'));
  await expect(page.getByRole('alert')).toContainText('a newer Flopwise saved this project');
  await expect(page.getByRole('contentinfo')).toContainText('3 flip-flops');

  // A double click starts the app a second time, which hands the file to the first.
  const lights = file('lights.bench', CONTROLLER);
  await app.startAgain([lights]);
  await expect(page.getByRole('button', { name: basename(lights) })).toBeVisible();
});
