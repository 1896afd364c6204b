/** The definitions by brute force. It reads the circuit's data and shares no logic with the product. */
import { KIND_NAMES } from '../../src-core/circuit/circuit';

export const UNKNOWN = 2;

export const faninsOf = (circuit, gate) => [
  ...circuit.fanins.subarray(circuit.faninStart[gate], circuit.faninStart[gate + 1]),
];

export function evaluateGate(type, inputs) {
  if (type === 'CONST0' || type === 'CONST1') return Number(type === 'CONST1');
  if (type === 'X') return UNKNOWN;
  let value;
  if (type.endsWith('AND') && inputs.includes(0)) value = 0;
  else if ((type === 'OR' || type === 'NOR') && inputs.includes(1)) value = 1;
  else if (inputs.includes(UNKNOWN)) return UNKNOWN;
  else if (type.startsWith('X')) value = inputs.filter(Boolean).length % 2;
  else value = inputs[0];
  return ['NOT', 'NAND', 'NOR', 'XNOR'].includes(type) ? 1 - value : value;
}

/** Every net's value (0, 1 or UNKNOWN), from the sources': inputs, then flip-flops. */
export function simulate(circuit, sources) {
  const values = [...sources];
  for (let gate = sources.length; gate < circuit.kinds.length; gate++) {
    const inputs = faninsOf(circuit, gate).map((net) => values[net]);
    values.push(evaluateGate(KIND_NAMES[circuit.kinds[gate]], inputs));
  }
  return values;
}

export function* allVectors(length) {
  for (let bits = 0; bits < 2 ** length; bits++) yield Array.from({ length }, (_, at) => (bits >> at) & 1);
}

/** `{start, pins, nets, endpoint}` for every path. */
export function allPaths(circuit) {
  const sources = circuit.inputCount + circuit.flipFlops.length;
  const routesTo = (net) =>
    net < sources
      ? [{ start: net, pins: [], nets: [net] }]
      : faninsOf(circuit, net).flatMap((fanin, index) =>
          routesTo(fanin).map(({ start, pins, nets }) => ({
            start,
            pins: [...pins, circuit.faninStart[net] + index],
            nets: [...nets, net],
          })),
        );
  const ends = [...circuit.outputs.map(({ net }) => net), ...circuit.flipFlops.map(({ data }) => data)];
  return ends.flatMap((net, endpoint) => routesTo(net).map((route) => ({ ...route, endpoint })));
}

/** What a shift puts in a flip-flop; null for a scan-in of its own. */
function shiftedBit(circuit, setup, v1, index) {
  const passed = (bit, inverted) => (bit === UNKNOWN || !inverted ? bit : 1 - bit);
  const chain = setup.chains.find((members) => members.includes(index));
  const place = chain.indexOf(index);
  if (place === 0 && setup.head === 'scan-in') {
    const own = circuit.flipFlops[index].scanIn;
    if (own) return passed(v1[own.input], own.inverted);
    const ports = chain.flatMap((member) => circuit.flipFlops[member].scanIn?.input ?? []);
    return ports.length > 0 ? v1[Math.min(...ports)] : null;
  }
  const ahead = chain.at(place - 1);
  const isStitched = circuit.stitchedChains.some((members) => members[members.indexOf(index) - 1] === ahead);
  return passed(v1[circuit.inputCount + ahead], isStitched && circuit.flipFlops[index].shiftInverted);
}

/** v2 as the launch fixes it (0, 1 or UNKNOWN), with null for a free bit. */
export function launchedBits(circuit, setup, v1) {
  const { inputCount, flipFlops } = circuit;
  const values = simulate(circuit, v1);
  const state = flipFlops.map(({ data }, index) => {
    if (setup.unknown[inputCount + index]) return UNKNOWN;
    if (setup.launch === 'functional') return values[data];
    if (setup.launch === 'enhanced' || setup.enhanced[index]) return null;
    if (setup.launch === 'loc') return values[data];
    return shiftedBit(circuit, setup, v1, index);
  });
  const inputs = v1
    .slice(0, inputCount)
    .map((bit) => (setup.inputs === 'hold' || bit === UNKNOWN ? bit : null));
  return [...inputs, ...state];
}

/** Whether each scan-enable that comes from logic is right for the launch, and inactive at the capture. */
export function meetsScanEnables(circuit, setup, { first, second }) {
  const shifts = setup.launch === 'los' || setup.launch === 'enhanced';
  return (circuit.gatedScanEnables ?? []).every(
    ({ net, shiftValue }) =>
      second[net] === 1 - shiftValue &&
      (setup.anyLaunch || first[net] === (shifts ? shiftValue : 1 - shiftValue)),
  );
}

export function isObserved(circuit, setup, endpoint) {
  const flipFlop = endpoint - circuit.outputs.length;
  if (flipFlop >= 0) return !setup.unknown[circuit.inputCount + flipFlop];
  return (
    setup.outputs !== 'mask' && !(setup.unknowns === 'x' && circuit.blackBoxes?.outputs.includes(endpoint))
  );
}

export function simulatePair(circuit, v1, v2) {
  const unchanged = v1.map((bit, source) => (bit === v2[source] ? bit : UNKNOWN));
  return {
    v1,
    v2,
    first: simulate(circuit, v1),
    second: simulate(circuit, v2),
    steady: simulate(circuit, unchanged),
  };
}

/** Every pair that the launch can apply. Under `functional` the caller keeps those with a reachable state. */
export function* allPairs(circuit, setup) {
  if (setup.launch === 'both') {
    for (const launch of ['los', 'loc']) yield* allPairs(circuit, { ...setup, launch });
    return;
  }
  for (const known of allVectors(setup.unknown.filter((bit) => !bit).length)) {
    const v1 = Array.from(setup.unknown, (isUnknown) => (isUnknown ? UNKNOWN : known.shift()));
    const fixed = launchedBits(circuit, setup, v1);
    for (const free of allVectors(fixed.filter((bit) => bit === null).length)) {
      const v2 = fixed.map((bit) => bit ?? free.pop());
      const pair = simulatePair(circuit, v1, v2);
      if (meetsScanEnables(circuit, setup, pair)) yield pair;
    }
  }
}

/** Whether the pair tests the path, in the direction in which its start changes. */
export function testsPath(circuit, path, { v1, v2, second, steady }, criterion) {
  if (v1[path.start] + v2[path.start] !== 1) return false;
  return path.pins.every((pin) => {
    const gate = circuit.faninStart.findIndex((start) => start > pin) - 1;
    const type = KIND_NAMES[circuit.kinds[gate]];
    const sides = faninsOf(circuit, gate).filter((_, index) => circuit.faninStart[gate] + index !== pin);
    if (type.startsWith('X'))
      return sides.every((net) => (criterion === 'non-robust' ? second : steady)[net] !== UNKNOWN);
    const nonControlling = type.endsWith('AND') ? 1 : 0;
    const needsSteady =
      criterion === 'hazard-free' ||
      (criterion === 'robust' && second[circuit.fanins[pin]] !== nonControlling);
    return sides.every((net) => (needsSteady ? steady : second)[net] === nonControlling);
  });
}

/** The faults (`{...path, rising}`) that some pair tests. */
export function testableFaults(
  circuit,
  setup,
  paths = allPaths(circuit),
  pairs = [...allPairs(circuit, setup)],
) {
  return paths
    .filter(({ endpoint }) => isObserved(circuit, setup, endpoint))
    .flatMap((path) => [false, true].map((rising) => ({ ...path, rising })))
    .filter((fault) =>
      pairs.some(
        (pair) =>
          pair.v2[fault.start] === Number(fault.rising) && testsPath(circuit, fault, pair, setup.criterion),
      ),
    );
}

/** As `allPairs`, and under `functional` only those from a state that reset leads to. */
export function applicablePairs(circuit, setup) {
  const pairs = [...allPairs(circuit, setup)];
  if (setup.launch !== 'functional') return pairs;
  const { inputCount, flipFlops, gatedScanEnables = [] } = circuit;
  // On the way from reset every flip-flop is known, a black box may give anything, and scan is off.
  const reachable = new Set([setup.reset.join('')]);
  for (const state of reachable) {
    for (const inputs of allVectors(inputCount)) {
      const values = simulate(circuit, [...inputs, ...[...state].map(Number)]);
      if (gatedScanEnables.every(({ net, shiftValue }) => values[net] !== shiftValue))
        reachable.add(flipFlops.map(({ data }) => values[data]).join(''));
    }
  }
  const scanned = (bits) => bits.filter((_, index) => !setup.unknown[inputCount + index]).join('');
  const allowed = new Set([...reachable].map((state) => scanned([...state])));
  return pairs.filter(({ v1 }) => allowed.has(scanned(v1.slice(inputCount))));
}
