/** Uses the real window on a netlist, and prints each step's time and longest task as JSON. It needs a display. */
import { App } from '../e2e/support/app';

const LONGEST_WAIT_MS = 900_000;

const app = await App.launch();
const { page } = app;
const steps = [];

async function takeLongestTask() {
  await page.waitForTimeout(200);
  return page.evaluate<number>('Math.max(0, ...tasks.splice(0))');
}

/** Stalls the page on purpose, since an observer that sees nothing would pass every step. */
async function watchTasks() {
  await page.evaluate(`window.tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration)))
      .observe({ type: 'longtask' });
    new Promise((done) => setTimeout(() => {
      for (const end = performance.now() + 120; performance.now() < end; );
      done();
    }))`);
  if ((await takeLongestTask()) < 100) throw new Error('The observer missed a stall of 120 ms.');
}

/** Playwright's own searches by role run on the page's thread and would count as its tasks, so these use CSS. */
async function measure(step: string, action: () => Promise<unknown>) {
  const started = performance.now();
  await action();
  const seconds = (performance.now() - started) / 1000;
  steps.push({ step, seconds, longestTask: await takeLongestTask() });
}

async function visit(view: string) {
  await app.menu(`view:${view}`);
  await app.idle(LONGEST_WAIT_MS);
}

async function search(selector: string) {
  await page.locator(selector).first().focus();
  await page.keyboard.type('g12', { delay: 80 });
  await page.waitForTimeout(500);
  await page.keyboard.press('Enter');
}

try {
  page.setDefaultTimeout(LONGEST_WAIT_MS);
  await page.locator('button.example').first().waitFor();
  await watchTasks();
  await app.answer('open', [process.argv[2]]);
  await measure('From Open to the first view', async () => {
    await app.menu('open');
    await page.waitForFunction(() => document.querySelector('[data-view-body]'), undefined, { polling: 20 });
  });
  const ranking = '[role=grid][aria-label=Ranking]';
  await measure('To the ranking', async () => {
    await app.menu('view:flip-flops');
    await page.locator(`${ranking} [role=gridcell]`).first().hover();
  });
  await measure('Scrolling it, while jobs run', async () => {
    for (let turn = 0; turn < 60; turn++) await page.mouse.wheel(0, 700);
  });
  await measure('Sorting, filtering and selecting', async () => {
    await page.locator(`${ranking} [role=columnheader] button`).nth(1).click();
    await search('[data-view-body] input[type=search]');
    await page.locator(ranking).press('ArrowDown');
  });
  await measure('Searching the schematic', () => search('.schematic input[placeholder^=Find]'));
  for (const view of await app.viewIds()) {
    // Scan-free analysis of a circuit this large runs to its limit, which says nothing about the window.
    if (view !== 'scan-free') await measure(`The ${view} view, to its last result`, () => visit(view));
  }
  await measure('Searching the source', async () => {
    await app.menu('show-source');
    await search('input[aria-label="Find in the source"]');
  });
  if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
  console.log(JSON.stringify(steps));
} finally {
  await app.close();
}
