// Retakes the pictures in docs/images from the built app: `npm run doc-images`.
import { join } from 'node:path';
import { App } from '../test/e2e/support/app.ts';
import { ROOT } from './support/run.mjs';

const SIZE = [1440, 880];

async function take(app, name, subject = app.page) {
  await app.idle();
  const path = join(ROOT, 'docs', 'images', `${name}.png`);
  await subject.screenshot({ path });
  console.log(path);
}

async function withExample(example, view, takePictures) {
  const app = await App.launch({ example, view, size: SIZE });
  try {
    await app.setTheme('light');
    await app.page.mouse.move(0, 0);
    await takePictures(app);
  } finally {
    await app.close();
  }
}

await withExample('placed-router', 'overview', (app) =>
  take(app, 'overview', app.page.getByRole('region', { name: 'Recommendation' })),
);
await withExample('controller', 'selection', (app) => take(app, 'window'));
