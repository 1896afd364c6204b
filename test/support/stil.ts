/** A small STIL tester. It knows the language, and nothing of how the product writes it. */

const TOKEN = /"[^"]*"|'[^']*'|[{};=:]|[^\s{};=:"']+/g;
const bare = (token) => token.replace(/^["']|["']$/g, '');

/** Statements as `{words, body}`, with labels dropped. */
function parse(text) {
  const open = [[]];
  let words = [];
  for (const [token] of text.replace(/Ann \{\*.*?\*\}/g, '').matchAll(TOKEN)) {
    if (token.length > 1024) throw new Error('A token is too long for STIL');
    if (token === '{' || token === ';') {
      const statement = { words, body: [] };
      open.at(-1).push(statement);
      if (token === '{') open.push(statement.body);
    } else if (token === '}') {
      if (words.length > 0) throw new Error(`No semicolon after ${words.join(' ')}`);
      open.pop();
    }
    words = '{};:'.includes(token) ? [] : [...words, token];
  }
  if (open.length !== 1) throw new Error('Unbalanced braces');
  return open[0];
}

const child = (statements, keyword) => statements.find(({ words }) => words[0] === keyword);
const nanoseconds = (token) => Number(/^'([\d.]+)ns'$/.exec(token)[1]);
const dataOf = (words) =>
  words
    .slice(2)
    .join(' ')
    .replace(/\\r(\d+) (\S+)/g, (_, times, part) => part.repeat(times))
    .replaceAll(' ', '');

/**
 * Runs the pattern. Gives the signals, the scan chains, and every event as `{time, signal, action}` in the order
 * of time, where the action is D, U or N (drive) or L or H (compare).
 */
export function runStil(text) {
  const top = parse(text);
  const signals = new Map(child(top, 'Signals').body.map(({ words }) => [bare(words[0]), words[1]]));
  const groups = new Map(
    child(top, 'SignalGroups').body.map(({ words }) => [
      bare(words[0]),
      words[2].match(/"[^"]*"/g).map(bare),
    ]),
  );
  const resolve = (token) => {
    if (groups.has(bare(token)) === signals.has(bare(token)))
      throw new Error(`${token} is unknown or ambiguous`);
    return groups.get(bare(token)) ?? [bare(token)];
  };
  const tables = new Map(
    child(top, 'Timing').body.map((table) => [bare(table.words[1]), tableOf(table, resolve)]),
  );
  const procedures = new Map(child(top, 'Procedures').body.map(({ words, body }) => [bare(words[0]), body]));
  const macros = new Map(child(top, 'MacroDefs')?.body.map(({ words, body }) => [bare(words[0]), body]));
  const events = [];
  let now = 0;

  const execute = (statements, scope) => {
    for (const { words, body } of statements) {
      if (words[0] === 'W') scope.table = tables.get(bare(words[1]));
      else if (words[0] === 'Call') call(procedures.get(bare(words[1])), body);
      else if (words[0] === 'Macro') execute(macros.get(bare(words[1])), scope);
      else if (words[0] === 'Shift') shift(body, scope);
      else if (words[0] === 'V' || words[0] === 'C') vector(words[0], body, scope);
      else throw new Error(`Unknown statement ${words[0]}`);
    }
  };
  const call = (procedure, parameters) => {
    const data = new Map();
    for (const { words } of parameters) {
      const members = resolve(words[0]);
      [...dataOf(words)].forEach((bit, at) => {
        const signal = members[at % members.length];
        if (!data.has(signal)) data.set(signal, []);
        data.get(signal).push(bit);
      });
    }
    execute(procedure, { values: new Map(), data });
    if ([...data.values()].some((rest) => rest.length > 0)) throw new Error('A call has data left over');
  };
  // Short scan-in data is padded ahead and short scan-out data behind, with the last value before the shift.
  const shift = (body, scope) => {
    const length = Math.max(...[...scope.data.values()].map((bits) => bits.length));
    for (const [signal, bits] of scope.data) {
      const padding = Array(length - bits.length).fill(scope.values.get(signal));
      scope.data.set(signal, signals.get(signal) === 'In' ? [...padding, ...bits] : [...bits, ...padding]);
    }
    for (let step = 0; step < length; step++) execute(body, scope);
  };
  const vector = (keyword, assignments, { values, data, table }) => {
    for (const { words } of assignments) {
      const [members, characters] = [resolve(words[0]), dataOf(words)];
      if (members.length !== characters.length) throw new Error(`${words.join(' ')} has the wrong width`);
      members.forEach((signal, at) => {
        values.set(
          signal,
          characters[at] === '#' ? (data.get(signal)?.shift() ?? values.get(signal)) : characters[at],
        );
      });
    }
    if (keyword === 'C') return;
    for (const signal of signals.keys()) {
      const waveform = table.waveforms.get(`${signal} ${values.get(signal)}`);
      if (!waveform) throw new Error(`${signal} has no waveform ${values.get(signal)}`);
      for (const { time, action } of waveform)
        if (action !== 'X') events.push({ time: now + time, signal, action });
    }
    now += table.period;
  };
  execute(child(top, 'Pattern').body, { values: new Map() });
  const chains = (child(top, 'ScanStructures')?.body ?? []).map(({ body }) => ({
    length: Number(child(body, 'ScanLength').words[1]),
    cells: child(body, 'ScanCells').words.slice(1).map(bare),
  }));
  return { signals, chains, events: events.sort((a, b) => a.time - b.time) };
}

function tableOf({ body }, resolve) {
  const period = nanoseconds(child(body, 'Period').words[1]);
  const waveforms = new Map();
  for (const group of child(body, 'Waveforms').body) {
    for (const { words, body: edges } of group.body) {
      [...words[0]].forEach((character, at) => {
        const waveform = edges.map(({ words: [time, actions] }) => ({
          time: nanoseconds(time),
          action: actions.split('/')[at] ?? actions,
        }));
        if (waveform.some(({ time }) => time >= period)) throw new Error('An edge lies outside its cycle');
        for (const signal of resolve(group.words[0])) waveforms.set(`${signal} ${character}`, waveform);
      });
    }
  }
  return { period, waveforms };
}

/** Verilog that plays the events on a module, and prints how many comparisons it made and how many failed. */
export function stilPlayer({ signals, events }, module) {
  const wires = new Map([...signals.keys()].map((name, index) => [name, `s${index}`]));
  const driven = new Map();
  let now = 0;
  const steps = events.flatMap(({ time, signal, action }) => {
    const [wire, value] = [wires.get(signal), action === 'N' ? "1'bx" : Number('UH'.includes(action))];
    const isDrive = 'DUN'.includes(action);
    if (isDrive && driven.get(wire) === value) return [];
    if (isDrive) driven.set(wire, value);
    const wait = time > now ? `#${(time - now).toFixed(3)} ` : '';
    now = time;
    return wait + (isDrive ? `${wire} = ${value};` : `compare(${wire}, ${value});`);
  });
  return [
    '`timescale 1ns / 1ps',
    'module player;',
    'integer compared = 0, wrong = 0;',
    ...[...signals].map(([name, way]) => `${way === 'In' ? 'reg' : 'wire'} ${wires.get(name)};`),
    `${module} dut (${[...wires].map(([name, wire]) => `.\\${name} (${wire})`).join(', ')});`,
    'task compare(input seen, input wanted); begin compared = compared + 1; wrong = wrong + (seen !== wanted); end endtask',
    'initial begin',
    ...steps,
    '$display("compared %0d wrong %0d", compared, wrong);',
    'end',
    'endmodule',
  ].join('\n');
}
