/** Pans and zooms the Layout view of a project, and prints each step's frame times as a line of JSON. */
import { App } from '../e2e/support/app';

const FRAMES = 40;
const WAIT_MS = 600_000;

const [project, picture] = process.argv.slice(2);
const app = await App.launch({ files: [project], view: 'layout' });
try {
  const { page } = app;
  await page.getByRole('status', { name: 'Faults lost' }).waitFor({ timeout: WAIT_MS });
  // The plan would share the cores with the page.
  await app.menu('cancel-jobs');
  await app.idle(WAIT_MS);
  if (picture) await page.screenshot({ path: picture });
  const die = page.getByRole('application', { name: 'Die' });
  /** One event a frame, and then as many frames of rest, in which the die is painted anew. */
  const time = (kind: 'zoom' | 'pan') =>
    die.evaluate(
      async (paper, [kind, frames]) => {
        const times = [];
        let last = await new Promise<number>(requestAnimationFrame);
        for (let frame = 0; frame < 2 * frames; frame++) {
          const { x, y, width, height } = paper.getBoundingClientRect();
          if (frame < frames)
            paper.dispatchEvent(
              kind === 'zoom'
                ? new WheelEvent('wheel', { deltaY: -8, clientX: x + width / 2, clientY: y + height / 2 })
                : new KeyboardEvent('keydown', {
                    key: frame % 8 < 4 ? 'ArrowLeft' : 'ArrowRight',
                    bubbles: true,
                  }),
            );
          const now = await new Promise<number>(requestAnimationFrame);
          times.push(now - last);
          last = now;
        }
        const moving = times.slice(0, frames).sort((a, b) => a - b);
        return { step: kind, median: moving[frames / 2], longest: Math.max(...times) };
      },
      [kind, FRAMES] as const,
    );
  console.log(JSON.stringify([await time('zoom'), await time('pan')]));
} finally {
  await app.close();
}
