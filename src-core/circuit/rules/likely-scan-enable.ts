/** Detects scan built from plain logic: a port that makes the flip-flops shift, in chains that start at other ports. */
import { chainPortsOf } from '../elaboration/chain-ends';
import { inverted, merged } from '../elaboration/mode-ports';
import { traceChains, type Stitching } from '../elaboration/scan-chains';
import { findScanEnables } from '../elaboration/scan-enables';
import { rootOf, traceSignals } from '../elaboration/signals';
import type { Survey } from '../elaboration/survey';
import { joiningHolds } from './chain-rules';
import type { Checker } from './checker';
import { HoldFinder, portValues } from './find-holds';
import { soundsLikeLoad, soundsLikeScanEnable } from './name-hints';
import { scanEnableCandidates, type Candidate } from './scan-enable-candidates';

interface Trial extends Candidate {
  readonly stitching: Stitching;
  /** The flip-flops that shift only under this candidate, and those of them that follow another. */
  readonly members: readonly number[];
  readonly links: number;
}

/** Traces chains under a candidate, ignoring the library's scan pins. `open` are the non-scan flip-flops. */
function trace(survey: Survey, candidate: Candidate, open: ReadonlySet<number>): Trial {
  const constants = merged(survey.constants, candidate.holds);
  const registers = survey.registers.map((register) => ({ ...register, scan: undefined }));
  const design = { ...survey, registers, constants, signals: traceSignals(survey.circuit, constants) };
  const enables = findScanEnables(design, candidate.enable);
  const stitching = traceChains(design, enables);
  const isNew = (flipFlop: number): boolean => open.has(flipFlop) && enables.shifting.has(flipFlop);
  const chains = stitching.chains.filter((chain) => chain.length > 1 || open.size === 1);
  const links = chains.flatMap((chain) => chain.slice(1)).filter(isNew).length;
  return { ...candidate, stitching, members: chains.flat().filter(isNew), links };
}

/** As `trace`, but also holds the mode pins that join the candidate's chains. */
function traceJoined(survey: Survey, candidate: Candidate, open: ReadonlySet<number>): Trial {
  const { enable, holds } = candidate;
  const trial = trace(survey, candidate, open);
  const more = joiningHolds(new HoldFinder(survey), trial.stitching, merged(enable, holds));
  return more.size === 0 ? trial : trace(survey, { enable, holds: merged(holds, more) }, open);
}

function looksLikeScan({ circuit, constants }: Survey, trial: Trial): boolean {
  const { enable, holds, members, stitching, links } = trial;
  // A plain shift register only holds or resets when it does not shift. A scan flip-flop captures data then.
  const idle = traceSignals(circuit, merged(constants, holds, inverted(enable)));
  const working = members.filter((flipFlop) => {
    const { net, data } = circuit.flipFlops[flipFlop];
    return rootOf(idle[data]) >= 0 && rootOf(idle[data]) !== net;
  });
  if ([...enable.keys()].some((port) => soundsLikeScanEnable(circuit.names[port]))) return working.length > 0;
  const fed = new Set(stitching.chains.filter((_, chain) => stitching.scanIns[chain] !== null).flat());
  const loadable = members.filter((flipFlop) => fed.has(flipFlop));
  return links > 0 && 2 * loadable.length >= circuit.flipFlops.length && 2 * working.length > members.length;
}

function describeTrial(survey: Survey, { enable, members, stitching }: Trial): string {
  const { circuit } = survey;
  const [[port, value]] = enable;
  const total = circuit.flipFlops.length;
  const share =
    members.length === total ? 'every flip-flop shifts' : `${members.length} of ${total} flip-flops shift`;
  const [{ scanIn, scanOut }, ...others] = chainPortsOf({ ...survey, stitching });
  const route = others.length === 0 && scanIn && scanOut ? ` from ${scanIn} to ${scanOut}` : '';
  return (
    `Port ${circuit.names[port]} looks like a scan-enable: at ${value}, ${share}${route}. ` +
    'Until it is named as one, the scan path is counted as data logic.'
  );
}

export function suggestScanEnable(checker: Checker): void {
  const { survey } = checker;
  const { circuit, ports, enables, enablePorts, clocks, constants, mode } = survey;
  if (mode.scanEnables === 'none') return;
  const stitched = new Set(survey.stitching.chains.flat());
  const open = checker.flipFlopsWhere(
    (flipFlop) => ![stitched, enables.shifting, enables.multiplexed].some((set) => set.has(flipFlop)),
  );
  const isPossible = ({ enable, holds }: Candidate): boolean =>
    [...merged(enable, holds)].every(
      ([net, value]) =>
        ports.has(net) &&
        !clocks.has(net) &&
        enablePorts.get(net) !== 1 - value &&
        !soundsLikeLoad(circuit.names[net]),
    );
  const trials = scanEnableCandidates(circuit, open, merged(constants, inverted(mode.scanEnables)))
    .filter(isPossible)
    .map((candidate) => traceJoined(survey, candidate, new Set(open)))
    .filter((trial) => looksLikeScan(survey, trial))
    .sort((a, b) => b.links - a.links);
  const [usedPorts, taken] = [new Set<number>(), new Set<number>()];
  for (const trial of trials) {
    const { enable, holds, members } = trial;
    const [port] = enable.keys();
    if (usedPorts.has(port) || members.some((flipFlop) => taken.has(flipFlop))) continue;
    usedPorts.add(port);
    for (const flipFlop of members) taken.add(flipFlop);
    checker.holds.keep(holds);
    checker.report({
      rule: 'likely-scan-enable',
      severity: 'error',
      flipFlops: members,
      message: () => describeTrial(survey, trial),
      fix: { scanEnables: portValues(survey, enable), ...checker.holding(holds) },
    });
  }
}
