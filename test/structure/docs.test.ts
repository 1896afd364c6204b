import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const prose = (page) => readFileSync(page, 'utf8').replace(/```[^]*?```/g, '');

function anchorsOf(page) {
  return Array.from(prose(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('every link in the manual leads to a file, and to a heading in it', () => {
  const docs = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  const pages = [join(ROOT, 'README.md'), ...docs.map((name) => join(ROOT, 'docs', name))];
  const links = pages.flatMap((page) =>
    Array.from(prose(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g), ([link, file, anchor]) => {
      const target = file === '' ? page : join(dirname(page), file);
      return { page, link, isSound: existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) };
    }),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter(({ isSound }) => !isSound)).toEqual([]);
});
