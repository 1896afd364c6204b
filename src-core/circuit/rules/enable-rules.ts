/** What is amiss with the scan-enables that the library labels or the user names. */
import { inverted, type NetValues } from '../elaboration/mode-ports';
import { markCone, markFanout } from '../elaboration/prune';
import { traceChains } from '../elaboration/scan-chains';
import { findScanEnables } from '../elaboration/scan-enables';
import { isConstant, rootOf } from '../elaboration/signals';
import type { Checker } from './checker';
import { eachNet, portValues } from './find-holds';
import { soundsLikeScanEnable } from './name-hints';

/** Scan cells that were taken as logic, and those that were taken as scan on little evidence. */
function checkMultiplexers(checker: Checker): void {
  const { enables, stitching, enablePorts, circuit, mode } = checker.survey;
  if (mode.scanEnables === 'none') return;
  checker.report({
    rule: 'scan-cell-as-multiplexer',
    severity: 'warning',
    flipFlops: [...enables.multiplexed].filter((flipFlop) => !enables.shifting.has(flipFlop)),
    message: (names) =>
      `Scan cells that are wired as logic keep their multiplexers, and are in no stitched chain: ${names}.`,
    fix: enables.shifting.size === 0 ? { scanEnables: 'none' } : null,
  });
  const { chains, scanIns } = stitching;
  if (chains.length === 0 || mode.scanEnables.size > 0) return;
  const isHinted = [...enablePorts.keys()].some((net) => soundsLikeScanEnable(circuit.names[net]));
  const isUnlinked = chains.every((chain) => chain.length === 1);
  const isUnfed = scanIns.every((port) => port === null);
  if (isHinted || enablePorts.size === 0 || !(isUnlinked || isUnfed)) return;
  checker.report({
    rule: 'scan-cell-as-multiplexer',
    severity: 'warning',
    flipFlops: chains.flat(),
    message: (names) =>
      `${checker.listNets(enablePorts.keys())} is taken as a scan-enable, but ` +
      `${isUnlinked ? 'no scan cell feeds another' : 'no chain starts at a port'}: ${names}. ` +
      'If they are plain multiplexed flip-flops, the paths through their scan pins are missing.',
    fix: { scanEnables: 'none' },
  });
}

function checkGated(checker: Checker): void {
  const { enables, gatedEnables, ports, circuit } = checker.survey;
  for (const [net, flipFlops] of enables.gated) {
    const isSet = gatedEnables.some((enable) => enable.net === net);
    checker.report({
      rule: 'gated-scan-enable',
      severity: 'info',
      flipFlops,
      message: (names) =>
        `Logic (${circuit.names[net]}) drives the scan-enable of ${names}. ` +
        (isSet
          ? 'A test must make it right for the launch, and inactive at the capture.'
          : 'It is held inactive at their pins.'),
      fix: checker.fixFor(eachNet([net], (signal) => Number(ports.has(rootOf(signal))))),
    });
  }
}

/** A named scan-enable under which nothing shifts, and scan cells that a held port keeps from shifting. */
function checkIdle(checker: Checker): void {
  const { survey } = checker;
  const { circuit, registers, numberOf, signals, mode, stitching } = survey;
  const enableOf = (flipFlop: number): number[] => {
    const { scan } = registers[flipFlop];
    return scan ? [numberOf(scan.enable)] : [];
  };
  if (mode.scanEnables === 'none') return;
  if (mode.held.size > 0) {
    const stopped = checker.flipFlopsWhere((flipFlop) =>
      enableOf(flipFlop).some((net) => isConstant(signals[net])),
    );
    const isCause = markCone(circuit, stopped.flatMap(enableOf));
    const causes = [...mode.held.keys()].filter((net) => isCause[net]);
    const isBehind = markFanout(circuit, causes);
    checker.report({
      rule: 'idle-scan-enable',
      severity: 'error',
      flipFlops: stopped.filter((flipFlop) => enableOf(flipFlop).some((net) => isBehind[net])),
      message: (names) => `With ${checker.listNets(causes)} held, the scan-enable of ${names} is constant.`,
    });
  }
  if (mode.scanEnables.size === 0 || stitching.chains.some((chain) => chain.length > 1)) return;
  const hasLabels = registers.some(({ scan }) => scan);
  const opposite = inverted(mode.scanEnables);
  const isOpposite = !hasLabels && countLinks(checker, opposite) > 0;
  if (stitching.chains.length > 0 && !isOpposite) return;
  const ports = checker.listNets(mode.scanEnables.keys());
  checker.report({
    rule: 'idle-scan-enable',
    severity: 'error',
    flipFlops: checker.flipFlopsWhere(() => true),
    message: () =>
      `No flip-flop shifts into another while ${ports} is active.` +
      (isOpposite ? ' They do at the opposite value.' : ''),
    fix: isOpposite ? { scanEnables: portValues(survey, opposite) } : null,
  });
}

function countLinks({ survey }: Checker, named: NetValues): number {
  const { chains } = traceChains(survey, findScanEnables(survey, named));
  return chains.flat().length - chains.length;
}

export function checkScanEnables(checker: Checker): void {
  const { logic, enablePorts, isLive, isHeld, dataNets } = checker.survey;
  checkIdle(checker);
  checkMultiplexers(checker);
  checkGated(checker);
  const inData = new Map([...enablePorts].filter(([net]) => isLive[net] && !isHeld[net]));
  if (inData.size === 0) return;
  const isReached = markFanout(logic, inData.keys());
  const flipFlops = checker.flipFlopsWhere((flipFlop) => isReached[dataNets[flipFlop]] === 1);
  const message = `Scan-enable ${checker.listNets(inData.keys())} drives data logic too, and is held inactive there.`;
  // Scan insertion itself puts a multiplexer ahead of an output that it shares with a scan-out.
  if (flipFlops.length === 0) checker.remarks.push(message);
  const fix = { scanEnables: portValues(checker.survey, inData) };
  checker.report({ rule: 'scan-enable-as-data', severity: 'info', flipFlops, message: () => message, fix });
}
