/** Tcl's commands for lists and strings, which depend on their arguments alone. Collections are lists too. */
import { numberOf } from './tcl-expr';
import { joinList, matchesPattern, splitList, TclError } from './tcl-syntax';

const MAX_FIELD_WIDTH = 100;

function indexIn(items: { readonly length: number }, text: string): number {
  return text.startsWith('end') ? items.length - 1 + numberOf(text.slice(3) || '0') : numberOf(text);
}

function search(args: readonly string[]): string {
  const options = args.slice(0, -2);
  const stray = options.find((option) => !['-exact', '-glob', '-all', '-inline', '-not'].includes(option));
  if (stray !== undefined || args.length < 2) throw new TclError(`lsearch ${stray ?? ''} is not understood`);
  const [list, pattern] = args.slice(-2);
  const found = splitList(list).flatMap((item, index) => {
    const fits = options.includes('-exact') ? item === pattern : matchesPattern(pattern, item);
    if (fits === options.includes('-not')) return [];
    return options.includes('-inline') ? item : String(index);
  });
  return options.includes('-all')
    ? joinList(found)
    : (found.at(0) ?? (options.includes('-inline') ? '' : '-1'));
}

function format([template = '', ...values]: readonly string[]): string {
  let next = 0;
  return template.replace(
    /%(0?)(\d*)(?:\.(\d\d?))?(.?)/g,
    (all, zero: string, width: string, digits: string | undefined, kind: string) => {
      if (kind === '%') return kind;
      if (!/[dsfg]/.test(kind) || Number(width) > MAX_FIELD_WIDTH)
        throw new TclError(`format ${all} is not understood`);
      const value = values.at(next++) ?? '';
      const text = kind === 'f' ? numberOf(value).toFixed(Number(digits ?? 6)) : value;
      return text.padStart(Number(width), zero || ' ');
    },
  );
}

function string([action = '', first = '', second = '', third = '']: readonly string[]): string {
  if (action === 'equal' && third === '') return String(Number(first === second));
  if (action === 'compare' && third === '') return String(Number(first > second) - Number(first < second));
  if (action === 'match' && third === '') return String(Number(matchesPattern(first, second)));
  if (action === 'length') return String(first.length);
  if (action === 'tolower') return first.toLowerCase();
  if (action === 'toupper') return first.toUpperCase();
  if (action === 'range') return first.slice(Math.max(0, indexIn(first, second)), indexIn(first, third) + 1);
  throw new TclError(`string ${action} is not understood`);
}

const length = ([list = '']: readonly string[]): string => String(splitList(list).length);

function item([list = '', index = '']: readonly string[]): string {
  const items = splitList(list);
  return items[indexIn(items, index)] ?? '';
}

const concat = (lists: readonly string[]): string => joinList(lists.flatMap(splitList));

export const LIST_COMMANDS: Record<string, (args: readonly string[]) => string> = {
  list: joinList,
  concat,
  llength: length,
  lindex: item,
  lsearch: search,
  lrange: ([list = '', first = '', last = '']) => {
    const items = splitList(list);
    return joinList(items.slice(Math.max(0, indexIn(items, first)), Math.max(0, indexIn(items, last) + 1)));
  },
  lreplace: ([list = '', first = '', last = '', ...added]) => {
    const items = splitList(list);
    const start = Math.max(0, indexIn(items, first));
    return joinList([
      ...items.slice(0, start),
      ...added,
      ...items.slice(Math.max(start, indexIn(items, last) + 1)),
    ]);
  },
  format,
  string,
  sizeof_collection: length,
  index_collection: item,
  add_to_collection: (args) =>
    joinList([...new Set(args.filter((arg) => arg !== '-unique').flatMap(splitList))]),
};
