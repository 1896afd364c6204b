// Retakes the pictures in docs/images from the built app: `npm run doc-images`.
import { join } from 'node:path';
import { App } from '../test/e2e/support/app.ts';
import { ROOT } from './support/run.mjs';

const app = await App.launch({ example: 'controller', size: [1440, 880] });

async function take(name, subject = app.page) {
  await app.idle();
  const path = join(ROOT, 'docs', 'images', `${name}.png`);
  await subject.screenshot({ path });
  console.log(path);
}

try {
  await app.setTheme('light');
  await app.showView('overview');
  await take('overview', app.page.getByRole('region', { name: 'Coverage under each launch' }));
  await app.showView('selection');
  await app.page.mouse.move(0, 0);
  await take('window');
  await app.menu('tool:present');
  await app.idle();
  for (let slide = 0; slide < 3; slide++) await app.page.keyboard.press('ArrowRight');
  await take('presentation');
} finally {
  await app.close();
}
