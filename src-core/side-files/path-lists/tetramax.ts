/**
 * TetraMAX path definitions: `$path { $name n; $transition { pin ^; pin v; … } }`, with C's comments.
 * `$condition`, `$launch`, `$capture`, `$cycle` and `$slack` are passed over: the criterion sets the conditions.
 */
import { InputError } from '../../circuit/errors';
import { edgeOf, type WrittenPoint, type WrittenPath } from './written-path';

interface Token {
  readonly text: string;
  readonly line: number;
}

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|\n|[{};]|(?:"[^"\n]*"|(?!\/\/|\/\*)[^\s{};])+/g;

export function isTetraMax(text: string): boolean {
  return /\$path\s*(\/\/.*\s*)*\{/i.test(text);
}

function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (const [token] of text.matchAll(TOKEN)) {
    if (/^(\n|\/\/|\/\*)/.test(token)) line += token.split('\n').length - 1;
    else tokens.push({ text: token.replace(/^"(.*)"$/, '$1'), line });
  }
  return tokens;
}

export function readTetraMax(text: string, file: string): WrittenPath[] {
  const paths: { name: string | null; line: number; points: WrittenPoint[] }[] = [];
  const open: Token[] = [];
  let words: Token[] = [];
  const endStatement = (): void => {
    const [first, second] = [words.at(0), words.at(1)];
    const within = open.at(-1)?.text;
    const path = paths[paths.length - 1];
    if (within === '$path' && first?.text.toLowerCase() === '$name') path.name = second?.text ?? null;
    if (within === '$transition' && first) {
      if (words.length > 2) {
        throw new InputError(`expected ";" after ${first.text} and its direction`, {
          file,
          line: first.line,
        });
      }
      const glued = second ? null : /^(.+)(\^)$/.exec(first.text);
      const rising = edgeOf(second?.text ?? glued?.[2]);
      path.points.push({ name: glued?.[1] ?? first.text, line: first.line, rising });
    }
    words = [];
  };
  for (const token of tokensOf(text)) {
    if (token.text === '{') {
      const { text: keyword, line } = words.at(-1) ?? token;
      const block = { text: keyword.toLowerCase(), line };
      if (block.text === '$path' && open.length > 0) break;
      if (block.text !== '$path' && open.length === 0) {
        throw new InputError(`expected $path, and found ${keyword}`, { file, line });
      }
      if (block.text === '$path') paths.push({ name: null, line, points: [] });
      open.push(block);
      words = [];
    } else if (token.text === ';' || token.text === '}') {
      endStatement();
      if (token.text === '}' && !open.pop())
        throw new InputError('this "}" closes nothing', { file, line: token.line });
    } else words.push(token);
  }
  const unclosed = open.at(-1);
  if (unclosed) throw new InputError(`this ${unclosed.text} is never closed`, { file, line: unclosed.line });
  return paths;
}
