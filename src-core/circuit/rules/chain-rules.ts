/** Where the stitching does not run from a scan-in to a scan-out. */
import type { NetValues } from '../elaboration/mode-ports';
import { markCone } from '../elaboration/prune';
import type { Stitching } from '../elaboration/scan-chains';
import { rootOf } from '../elaboration/signals';
import type { Checker } from './checker';
import { eachNet, type HoldFinder } from './find-holds';

const AS_HEADS = 'Each is treated as the head of a chain with a scan-in of its own.';

function unfedHeads({ chains, scanIns, branches, rings }: Stitching): number[] {
  const explained = new Set([...branches, ...rings]);
  return chains
    .filter(([head], chain) => scanIns[chain] === null && !explained.has(head))
    .map(([head]) => head);
}

/** Port values that connect chain heads fed by logic: preferably to another chain's tail, else to a port. */
export function joiningHolds(finder: HoldFinder, stitching: Stitching, shiftValues: NetValues): NetValues {
  const { circuit, ports } = finder.survey;
  const heads = unfedHeads(stitching);
  if (heads.length === 0) return new Map();
  const headByTail = new Map(
    stitching.chains.map((chain) => [circuit.inputCount + chain[chain.length - 1], chain[0]]),
  );
  const goal = eachNet(
    heads.map((head) => stitching.storedNets[head]),
    (signal, index) => {
      const other = headByTail.get(rootOf(signal));
      return other !== undefined && other !== heads[index] ? 2 : Number(ports.has(rootOf(signal)));
    },
  );
  return finder.find({ ...goal, under: shiftValues });
}

function checkScanIns(checker: Checker): void {
  const { stitching, isLive, clocks } = checker.survey;
  const { chains, scanIns } = stitching;
  const headsOn = (ports: ReadonlySet<number | null>): number[] =>
    chains.filter((_, chain) => ports.has(scanIns[chain])).map(([head]) => head);
  const all = scanIns.filter((port) => port !== null);
  const inData = new Set(all.filter((port) => isLive[port] && !clocks.has(port)));
  const shared = new Set(all.filter((port, place) => port === all[place - 1] && !inData.has(port)));
  checker.report({
    rule: 'shared-scan-in',
    severity: 'warning',
    flipFlops: headsOn(shared),
    message: () =>
      `Several chains share the scan-in ${checker.listNets(shared)}. Each is treated as having its own.`,
  });
  checker.report({
    rule: 'scan-in-as-data',
    severity: 'info',
    flipFlops: headsOn(inData),
    message: (names) =>
      `Scan-in ${checker.listNets(inData)} is a data input too, so a launch by shift gives ${names} its first value.`,
  });
}

export function checkChains(checker: Checker): void {
  const { circuit, stitching, enables, outputs, netlist, numberOf } = checker.survey;
  const { chains, branches, rings, storedNets } = stitching;
  const broken = (flipFlops: readonly number[], message: (names: string) => string, isQuiet = false): void =>
    checker.report({ rule: 'broken-chain', severity: 'error', flipFlops, message, isQuiet });
  if (chains.length === 0) {
    broken([...enables.shifting], (names) => `The scan cells are not stitched: ${names}.`, true);
    return;
  }
  const holds = joiningHolds(checker.holds, stitching, enables.shiftValues);
  checker.report({
    rule: holds.size > 0 ? 'likely-mode-pin' : 'broken-chain',
    severity: 'error',
    flipFlops: unfedHeads(stitching),
    message: (names) =>
      `The scan input of ${names} comes from logic or a constant. ${AS_HEADS}` +
      (holds.size > 0
        ? ` The logic looks like a choice of chains by ${checker.listNets(holds.keys())}.`
        : ''),
    fix: checker.holding(holds),
  });
  broken(branches, (names) => `The stitching branches to ${names}. ${AS_HEADS}`);
  broken(rings, (names) => `The stitching runs in a ring, which is cut ahead of ${names}. ${AS_HEADS}`);
  const isRead = markCone(circuit, [
    ...outputs.map(({ net }) => net),
    ...netlist.scanOuts.map(({ net }) => numberOf(net)),
    ...chains.map(([head]) => storedNets[head]),
  ]);
  const tails = chains.map((chain) => chain[chain.length - 1]);
  broken(
    tails.filter((tail) => !isRead[circuit.inputCount + tail]),
    (names) => `No scan-out follows ${names}. Each is treated as the end of a chain that can be unloaded.`,
    true,
  );
  checkScanIns(checker);
}
