/** A path on each line: its nets from the start on, parted by spaces, commas, semicolons or arrows. */
import { checkComment } from '../comments';
import type { WrittenPath } from './written-path';

const COMMENT = /(^|[\s,;])"?(#|\/\/).*/;

export function readNetLines(text: string, file: string): WrittenPath[] {
  return text.split('\n').flatMap((content, index) => {
    const line = index + 1;
    checkComment(COMMENT.exec(content)?.[0] ?? '', { file, line });
    const names = content
      .replace(/^sep=.$/, '')
      .replace(COMMENT, '')
      .split(/(?:[\s,;→]|->)+/)
      .map((name) => name.replace(/^"|"$/g, ''))
      .filter((name) => name !== '');
    const points = names.map((name) => ({ name, line, rising: null }));
    return points.length > 0 ? [{ name: null, line, points }] : [];
  });
}
