/** A path on each line: its nets from the start on, parted by spaces, commas, semicolons or arrows. */
import type { WrittenPath } from './written-path';

export function readNetLines(text: string): WrittenPath[] {
  return text.split('\n').flatMap((content, index) => {
    const line = index + 1;
    const names = content
      .replace(/^sep=.$/, '')
      .replace(/(^|[\s,;])"?(#|\/\/).*/, '')
      .split(/(?:[\s,;→]|->)+/)
      .map((name) => name.replace(/^"|"$/g, ''))
      .filter((name) => name !== '');
    const points = names.map((name) => ({ name, line, rising: null }));
    return points.length > 0 ? [{ name: null, line, points }] : [];
  });
}
