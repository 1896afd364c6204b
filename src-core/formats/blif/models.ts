/**
 * BLIF's syntax: models of covers, latches, `.subckt`, `.gate`, `.mlatch` and `.conn`, with the extensions of Yosys and VTR.
 * External don't-cares, state tables and timing are passed over.
 */
import { MAX_NETS, tooManyNets } from '../../design/limits';
import { InputError, type SourceLocation } from '../../design/errors';
import { quoted, stemOf, type SourceText } from '../text';
import { CLOCK_PIN, ItemList, type Cover } from './item-list';
import { statementsOf, type Statement } from './statements';

export interface Model {
  readonly name: string;
  readonly at: SourceLocation;
  readonly inputs: Map<string, SourceLocation>;
  readonly outputs: Set<string>;
  readonly clocks: Set<string>;
  readonly items: ItemList;
  readonly initialValues: Map<string, 0 | 1>;
  isBlackBox: boolean;
  /** It has an `.inputs` or an `.outputs` line, even an empty one. */
  listsPorts: boolean;
}

const IGNORED =
  /^\.(attr|attrib|param|area|delay|wire|wire_load_slope|cycle|clock_event|latch_order|code|and_gate_delay|(default_)?(max_)?(in|out)put_\w+)$/;
const SKIPPED_SECTIONS = new Map([
  ['.exdc', '.end'],
  ['.start_kiss', '.end_kiss'],
]);

/** `earlier` is the cover's row before this one, or empty. */
function checkedRow(cover: Cover, earlier: string, { words, at }: Statement): string {
  const row = words.length === 2 ? words[0] + words[1] : words.join('');
  const width = cover.nets.length - 1;
  if (row.length !== width + 1 || !/^[-01]*[01]$/.test(row)) {
    const inputs = width > 0 ? `${width} of 0, 1 and -, then ` : '';
    throw new InputError(`a row of this cover needs ${inputs}a 0 or a 1, not ${quoted(words.join(' '))}`, at);
  }
  if (earlier !== '' && row[width] !== earlier[width]) {
    throw new InputError(`the cover of ${cover.nets[width]} mixes rows for 0 and rows for 1`, at);
  }
  return row;
}

function addLatch(model: Model, words: readonly string[], at: SourceLocation): void {
  const [data, net] = words;
  const [trigger, clock] = words.length > 3 ? [words[2].toLowerCase(), words[3]] : ['re', 'NIL'];
  const initial = words.length % 2 === 1 ? words[words.length - 1] : '3';
  if (
    words.length < 2 ||
    words.length > 5 ||
    !/^[0-3]$/.test(initial) ||
    !/^(re|fe|ah|al|as)$/.test(trigger)
  ) {
    throw new InputError('expected .latch INPUT OUTPUT [re|fe|ah|al CLOCK] [0|1|2|3]', at);
  }
  if (trigger === 'as') throw new InputError(`latch ${net} is asynchronous, which cannot be analysed`, at);
  model.items.push({ type: 'latch', at, data, net, trigger, clock: /^nil$/i.test(clock) ? null : clock });
  if (initial === '0' || initial === '1') model.initialValues.set(net, initial === '1' ? 1 : 0);
}

function splitAtEquals(word: string, at: SourceLocation): [string, string] {
  const equals = word.indexOf('=');
  if (equals < 1) throw new InputError(`expected NAME=VALUE, not ${quoted(word)}`, at);
  return [word.slice(0, equals), word.slice(equals + 1)];
}

/** `.mlatch CELL PIN=NET… CLOCK [0|1|2|3]`. Some writers connect the clock as a pin instead. */
function addLibraryLatch(model: Model, [cell, ...words]: readonly string[], at: SourceLocation): void {
  const count = words.filter((word) => word.includes('=')).length;
  const rest = words.slice(count);
  const initial = /^[0-3]$/.test(rest.at(-1) ?? '') ? rest.pop() : '3';
  if (count === 0 || rest.length > 1)
    throw new InputError('expected .mlatch CELL PIN=NET… CLOCK [0|1|2|3]', at);
  const connections = words.slice(0, count).map((word) => splitAtEquals(word, at));
  const clock = rest.find((net) => !/^nil$/i.test(net));
  if (clock !== undefined) connections.push([CLOCK_PIN, clock]);
  model.items.push({ type: initial === '1' ? 'mlatch1' : 'mlatch0', at, cell, connections });
}

function addToModel(model: Model, keyword: string, words: string[], at: SourceLocation): void {
  const need = (count: number, form: string): void => {
    if (words.length < count) throw new InputError(`expected ${keyword} ${form}`, at);
  };
  model.listsPorts ||= /^\.(in|out)puts?$/.test(keyword);
  if (keyword === '.inputs' || keyword === '.input') {
    for (const name of words) {
      if (model.inputs.has(name)) throw new InputError(`input ${name} is declared twice`, at);
      model.inputs.set(name, at);
    }
  } else if (keyword === '.outputs' || keyword === '.output')
    for (const name of words) model.outputs.add(name);
  else if (keyword === '.clock') for (const name of words) model.clocks.add(name);
  else if (keyword === '.names') {
    need(1, 'INPUT… OUTPUT');
    model.items.push({ type: 'names', at, nets: words, rows: '' });
  } else if (keyword === '.latch') addLatch(model, words, at);
  else if (keyword === '.mlatch') addLibraryLatch(model, words, at);
  else if (keyword === '.subckt' || keyword === '.gate') {
    need(1, 'CELL PIN=NET…');
    const connections = words.slice(1).map((word) => splitAtEquals(word, at));
    model.items.push({ type: keyword === '.gate' ? 'gate' : 'subckt', at, cell: words[0], connections });
  } else if (keyword === '.conn' || keyword === '.barbuf') {
    need(2, 'FROM TO');
    model.items.push({ type: 'conn', at, source: words[0], net: words[1] });
  } else if (keyword === '.cname') {
    const item = model.items.latest;
    if (item && 'cell' in item) item.name = words.at(0);
  } else if (keyword === '.gateinit') {
    for (const [net, value] of words.map((word) => splitAtEquals(word, at)))
      model.initialValues.set(net, value === '1' ? 1 : 0);
  } else if (keyword === '.blackbox') model.isBlackBox = true;
  else if (keyword === '.search')
    throw new InputError('.search is not followed: give that file beside this one', at);
  else if (!IGNORED.test(keyword)) throw new InputError(`unknown BLIF keyword ${quoted(keyword)}`, at);
}

export function parseModels(source: SourceText): Model[] {
  const models: Model[] = [];
  const begin = (name: string | undefined, at: SourceLocation): Model => {
    const empty = {
      inputs: new Map(),
      outputs: new Set<string>(),
      clocks: new Set<string>(),
      initialValues: new Map(),
    };
    models.push({
      ...empty,
      name: name ?? stemOf(source.name),
      at,
      items: new ItemList(),
      isBlackBox: false,
      listsPorts: false,
    });
    return models[models.length - 1];
  };
  let model: Model | undefined;
  let cover: Cover | undefined;
  let row = '';
  let skipsTo: string | undefined;
  for (const statement of statementsOf(source)) {
    const { words, at } = statement;
    const keyword = words[0].toLowerCase();
    if (skipsTo !== undefined && keyword !== '.model' && keyword !== '.end') {
      if (keyword === skipsTo) skipsTo = undefined;
      continue;
    }
    skipsTo = SKIPPED_SECTIONS.get(keyword);
    if (!keyword.startsWith('.')) {
      if (!cover) throw new InputError(`expected a keyword such as .names, not ${quoted(words[0])}`, at);
      row = checkedRow(cover, row, statement);
      cover.rows += row;
      continue;
    }
    if (keyword === '.model') model = begin(words.at(1), at);
    else if (keyword === '.end') model = undefined;
    else if (skipsTo === undefined) {
      if (!model && models.length > 0) throw new InputError(`expected .model after .end, not ${keyword}`, at);
      addToModel((model ??= begin(undefined, at)), keyword, words.slice(1), at);
    }
    if (model && model.items.length > MAX_NETS) throw tooManyNets(at);
    const latest = keyword === '.names' ? model?.items.latest : undefined;
    cover = latest?.type === 'names' ? latest : undefined;
    row = '';
  }
  return models;
}
