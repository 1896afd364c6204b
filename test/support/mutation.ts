import { Kind, sourceCount } from '../../src-core/circuit/circuit';

const STRAYS = [...'()[]{};,.:\\"\'`#*/=-+?\n\0', '0', '1', '99999999999', '\xff', '(*', '/*', '__proto__'];

/** The text after one to three small accidents, as bytes. */
export function mutated(text, random) {
  const tokens = text.match(/\w+|\s+|[^]/g);
  for (let count = 1 + random.below(3); count > 0; count--) {
    const [place, other] = [random.below(tokens.length), random.below(tokens.length)];
    const edits = [
      () => tokens.splice(place, 1 + random.below(4)),
      () => tokens.splice(place, 1, tokens[other]),
      () => tokens.splice(place, 1, tokens.filter((token) => /^\w/.test(token)).at(other % 40)),
      () => tokens.splice(place, 0, ...tokens.slice(other, other + random.below(12))),
      () => tokens.splice(place, random.below(2), STRAYS[random.below(STRAYS.length)]),
      () => tokens.splice(Math.max(place, other) + 1),
    ];
    edits[random.below(edits.length)]();
  }
  return Buffer.from(tokens.join(''), 'latin1');
}

/** Throws unless the circuit keeps every promise of its type. */
export function checkWellFormed(circuit) {
  const { names, kinds, faninStart, fanins, flipFlops, outputs, inputCount, instances, instanceOf } = circuit;
  const isNet = (net) => Number.isInteger(net) && net >= 0 && net < kinds.length;
  const pinsOf = (net) => [...fanins.subarray(faninStart[net], faninStart[net + 1])];
  const isDistinct = (list) =>
    new Set(list).size === list.length && list.every((name) => typeof name === 'string');
  const chained = circuit.stitchedChains.flat();
  const promises = {
    'distinct names': [names, outputs.map(({ name }) => name), flipFlops.map(({ name }) => name)].every(
      isDistinct,
    ),
    'sources first': kinds.every(
      (kind, net) => Math.min(kind, 2) === (net < inputCount ? 0 : net < sourceCount(circuit) ? 1 : 2),
    ),
    'topological order': kinds.every((_, net) => pinsOf(net).every((fanin) => fanin >= 0 && fanin < net)),
    'pin counts': kinds.every((kind, net) =>
      kind >= Kind.And ? pinsOf(net).length > 0 : pinsOf(net).length === Number(kind >= Kind.Buf),
    ),
    'flip-flops': flipFlops.every(({ net, data }, index) => net === inputCount + index && isNet(data)),
    outputs: outputs.every(({ net }) => isNet(net)),
    instances:
      instances.every(({ pins }) => pins.every(({ net }) => isNet(net))) &&
      instanceOf.every((index) => index < instances.length),
    chains: new Set(chained).size === chained.length && chained.every((member) => member < flipFlops.length),
  };
  for (const [promise, isKept] of Object.entries(promises))
    if (!isKept) throw new Error(`Broken: ${promise}`);
}
