/** Scan that no library labels: a port that makes the flip-flops shift, in chains that start at other ports. */
import { inverted, merged } from '../elaboration/mode-ports';
import { traceChains, type Stitching } from '../elaboration/scan-chains';
import { findScanEnables } from '../elaboration/scan-enables';
import { rootOf, traceSignals } from '../elaboration/signals';
import type { Survey } from '../elaboration/survey';
import { joiningHolds } from './chain-rules';
import type { Checker } from './checker';
import { portValues } from './find-holds';
import { soundsLikeLoad, soundsLikeScanEnable } from './name-hints';
import { scanEnableCandidates, type Candidate } from './scan-enable-candidates';

/** So long a chain is no accident, even where logic hides its scan-in. */
const LEAST_LINKS_UNFED = 16;

interface Trial extends Candidate {
  readonly stitching: Stitching;
  /** The flip-flops that shift only under this candidate. */
  readonly members: readonly number[];
  readonly links: number;
}

/** Null where it does not look like scan. `open` are the flip-flops that have no scan cell. */
function tried(survey: Survey, candidate: Candidate, open: ReadonlySet<number>): Trial | null {
  const { circuit, ports } = survey;
  const { enable, holds } = candidate;
  const name = ports.get([...enable.keys()][0]);
  if (name === undefined || soundsLikeLoad(name) || [...holds.keys()].some((net) => !ports.has(net)))
    return null;
  const constants = merged(survey.constants, holds);
  const registers = survey.registers.map((register) => ({ ...register, scan: undefined }));
  const design = { ...survey, registers, constants, signals: traceSignals(circuit, constants) };
  const enables = findScanEnables(design, enable);
  const stitching = traceChains(design, enables);
  const isHinted = soundsLikeScanEnable(name);
  const isNew = (flipFlop: number): boolean => open.has(flipFlop) && enables.shifting.has(flipFlop);
  const chains = stitching.chains.filter((chain) => chain.length > 1 || (isHinted && open.size === 1));
  const members = chains.flat().filter(isNew);
  const links = chains.flatMap((chain) => chain.slice(1)).filter(isNew).length;
  // A shift register with an enable or a reset does nothing else when it does not shift.
  const idle = traceSignals(circuit, merged(constants, inverted(enable)));
  const working = members.filter((flipFlop) => {
    const { net, data } = circuit.flipFlops[flipFlop];
    return rootOf(idle[data]) >= 0 && rootOf(idle[data]) !== net;
  });
  const isFed = stitching.chains.some(
    (chain, index) => chains.includes(chain) && stitching.scanIns[index] !== null,
  );
  const isMost = 2 * members.length >= circuit.flipFlops.length && 2 * working.length > members.length;
  const isLikely = isHinted ? working.length > 0 : isMost && (isFed || links >= LEAST_LINKS_UNFED);
  return isLikely ? { ...candidate, stitching, members, links } : null;
}

export function suggestScanEnable(checker: Checker): void {
  const { survey } = checker;
  const { circuit, registers, enables, enablePorts, clocks, constants, mode } = survey;
  if (mode.scanEnables === 'none') return;
  const stitched = new Set(survey.stitching.chains.flat());
  const open = checker.flipFlopsWhere(
    (flipFlop) =>
      !stitched.has(flipFlop) && !enables.shifting.has(flipFlop) && !enables.multiplexed.has(flipFlop),
  );
  const named = mode.scanEnables;
  const trials = scanEnableCandidates(circuit, open, merged(constants, inverted(named)))
    .filter(({ enable }) => ![...enable.keys()].some((port) => clocks.has(port)))
    .flatMap((candidate) => tried(survey, candidate, new Set(open)) ?? [])
    .sort((a, b) => b.links - a.links);
  const [usedPorts, taken] = [new Set<number>(), new Set<number>()];
  for (const { enable, holds, stitching, members } of trials) {
    const [[port, value]] = enable;
    const isAgainstLabels = enablePorts.get(port) === 1 - value;
    if (isAgainstLabels || usedPorts.has(port) || members.some((flipFlop) => taken.has(flipFlop))) continue;
    usedPorts.add(port);
    for (const flipFlop of members) taken.add(flipFlop);
    const hold = merged(holds, joiningHolds(checker, stitching, merged(enable, holds)));
    const share =
      members.length === registers.length ? 'the' : `${members.length} of the ${registers.length}`;
    checker.report({
      rule: 'likely-scan-enable',
      severity: 'error',
      flipFlops: members,
      message: () =>
        `${circuit.names[port]} looks like a scan-enable: at ${value} it makes ${share} flip-flops shift. ` +
        'Until it is named as one, their scan path is counted as data logic.',
      fix: { scanEnables: portValues(survey, enable), ...checker.holding(hold) },
    });
  }
}
