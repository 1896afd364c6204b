/** Reads designs from inline text, and says what they compute. */
import { KIND_NAMES, Kind, sourceCount, sourceName } from '../../src-core/circuit/circuit';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { InputError } from '../../src-core/circuit/errors';
import { NO_TEST_MODE } from '../../src-core/circuit/test-mode';
import { readDesign } from '../../src-core/formats/read-design';

export const fileOf = (name, contents) => ({
  name,
  bytes: typeof contents === 'string' ? new TextEncoder().encode(contents) : Uint8Array.from(contents),
});

/** `netlists` is one file's contents, which is called `in`, or `{name: contents}`. */
export function read(netlists, { library = null, top = null, included = {}, mode = {} } = {}) {
  const isOne = typeof netlists === 'string' || netlists instanceof Uint8Array;
  return readDesign(
    {
      netlists: Object.entries(isOne ? { in: netlists } : netlists).map(([name, text]) => fileOf(name, text)),
      libraries: library === null ? [] : [fileOf('cells.lib', library)],
      top,
      encoding: 'binary',
    },
    { findIncluded: (path) => (Object.hasOwn(included, path) ? fileOf(path, included[path]) : null) },
  ).then((design) => circuitOf(design, { ...NO_TEST_MODE, ...mode }));
}

/** The message with which it is refused. Any other outcome fails the test. */
export async function refusal(netlists, options = {}) {
  try {
    await read(netlists, options);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('It was read without an error');
}

export const inputNames = (circuit) => circuit.names.slice(0, circuit.inputCount);
export const chainNames = (circuit) =>
  circuit.stitchedChains.map((chain) => chain.map((index) => circuit.flipFlops[index].name).join(' '));

/** An output's or a flip-flop's logic as nested gates, such as `NOR(AND(a, b), c)`. */
export function gatesOf(circuit, endpoint) {
  const text = (net) => {
    if (net < sourceCount(circuit)) return sourceName(circuit, net);
    const fanins = [...circuit.fanins.subarray(circuit.faninStart[net], circuit.faninStart[net + 1])];
    const kind = circuit.kinds[net];
    return kind < Kind.Buf
      ? String(kind - Kind.Const0)
      : `${KIND_NAMES[kind]}(${fanins.map(text).join(', ')})`;
  };
  const flipFlop = circuit.flipFlops.find(({ name }) => name === endpoint);
  return text(flipFlop ? flipFlop.data : circuit.outputs.find(({ name }) => name === endpoint).net);
}

/** Every net's value, from the sources' values in their order. */
export function evaluate(circuit, sources) {
  const values = [...sources];
  for (let net = sources.length; net < circuit.kinds.length; net++) {
    const pins = [...circuit.fanins.subarray(circuit.faninStart[net], circuit.faninStart[net + 1])];
    const ones = pins.filter((fanin) => values[fanin]).length;
    const kind = circuit.kinds[net];
    const plain =
      kind >= Kind.Xor ? ones % 2 : kind >= Kind.And && kind < Kind.Or ? ones === pins.length : ones > 0;
    values[net] = Number(plain) ^ (kind & 1);
  }
  return values;
}

/** Calls `check` with `{source: value}`, `{output: value}` and `{flipFlop: next value}` for every source vector. */
export function forEveryVector(circuit, check) {
  const count = sourceCount(circuit);
  for (let vector = 0; vector < 2 ** count; vector++) {
    const sources = Array.from({ length: count }, (_, source) => (vector >> source) & 1);
    const values = evaluate(circuit, sources);
    check(
      Object.fromEntries(sources.map((value, source) => [sourceName(circuit, source), value])),
      Object.fromEntries(circuit.outputs.map(({ name, net }) => [name, values[net]])),
      Object.fromEntries(circuit.flipFlops.map(({ name, data }) => [name, values[data]])),
    );
  }
}
