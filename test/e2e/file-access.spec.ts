import { pathToFileURL } from 'node:url';
import { newCircuit, projectOf } from '../../src-core/project/project-file';
import { defaultSettings } from '../../src-core/scan/settings';
import { TRIO } from './support/netlists';
import { expect, test } from './support/test';

test('the page reads only the files that it was given, and a wrong file leaves the project open', async ({
  launch,
  file,
}) => {
  const [given, other] = [file('my chip/trio.bench', TRIO), file('my chip/other.bench', TRIO)];
  const app = await launch({ files: [pathToFileURL(given).href] });
  const { page } = app;
  await expect(page).toHaveTitle(/trio/);
  await app.idle();

  await app.answer('open', [file('paper.pdf', '%PDF-1.7\n1 0 obj\n\0\x01')]);
  await app.menu('open');
  await expect(page.getByText(/paper\.pdf: this is not/)).toHaveCount(1);
  await expect(page).toHaveTitle(/trio/);
  await expect(page.getByRole('tablist', { name: 'Views' })).toBeVisible();

  const permissions = await page.evaluate(() =>
    Promise.all(
      ['camera', 'microphone', 'clipboard-read', 'geolocation'].map(
        async (name) => (await navigator.permissions.query({ name })).state,
      ),
    ),
  );
  expect(permissions).toEqual(Array(4).fill('denied'));

  const answersFor = (path: string) => {
    const circuit = newCircuit('c', { netlists: [path] });
    const ours = newCircuit('c', { netlists: [given] });
    const jobs = [
      { job: 'info', design: circuit.design, options: {} },
      { job: 'readChains', design: ours.design, options: { file: path } },
    ].map((request) => ({ ...request, settings: defaultSettings() }));
    const requests = {
      readText: path,
      inspectFiles: [path],
      fingerprint: circuit.design,
      noteUnsaved: projectOf([circuit]),
    };
    return page.evaluate(
      async ({ requests, jobs }) => {
        const replies = await Promise.all(Object.entries(requests).map((ask) => window.flopwise.ask(...ask)));
        const [port] = await new Promise((resolve) => {
          window.addEventListener('message', ({ ports }) => resolve(ports), { once: true });
          void window.flopwise.ask('connectService', undefined);
        });
        for (const request of jobs) {
          replies.push(
            await new Promise((resolve) => {
              port.onmessage = ({ data }) => data.type !== 'progress' && resolve(data);
              port.postMessage({ type: 'run', id: replies.length, request, quick: true });
            }),
          );
        }
        return replies.map(({ failure }) => /not part of the project/.test(failure?.message));
      },
      { requests, jobs },
    );
  };
  expect(await answersFor(given)).toEqual(Array(6).fill(false));
  expect(await answersFor(other)).toEqual(Array(6).fill(true));
});
