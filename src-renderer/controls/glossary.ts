import type { Launch } from '../../src-core/scan/settings';

export interface TermEntry {
  readonly name: string;
  readonly meaning: string;
}

const term = (name: string, meaning: string): TermEntry => ({ name, meaning });

/** The terms of art, a line each. */
export const GLOSSARY = {
  fault: term(
    'Fault',
    'A path or a pin, by the fault model, that is too slow for a rising or a falling change.',
  ),
  model: term(
    'Fault model',
    'What may be too slow: any path, one pin, or the paths that set the clock. Large circuits have too many paths to count.',
  ),
  critical: term(
    'Critical-path fault',
    "One of an endpoint's slowest paths that have a test with every flip-flop enhanced, with a direction at each pin.",
  ),
  'path-delay': term(
    'Path-delay fault',
    'A path that is too slow for a rising, or a falling, change at its start.',
  ),
  transition: term(
    'Transition fault',
    'A pin that is slow to rise, or slow to fall, by enough to miss the clock on any way out.',
  ),
  'test-mode': term('Test mode', 'The values of the ports that make the chip shift and capture on a tester.'),
  hold: term('Held port', 'Constant during shift, launch and capture. What it blocks leaves the circuit.'),
  'scan-enable': term(
    'Scan-enable',
    'The port that makes the chains shift. It needs naming only where no library labels its pins.',
  ),
  unknown: term(
    'Unknown (X)',
    'A value that a tester can neither set nor predict. No test may depend on it.',
  ),
  site: term('Fault site', 'A port, or a data pin of a cell. Each has two transition faults.'),
  path: term('Path', 'A route through the gates from an input or a flip-flop to an output or a flip-flop.'),
  endpoint: term('Endpoint', "Where a path ends: a primary output, or a flip-flop's D pin."),
  pair: term('Test pair', 'Two vectors: v1 sets the circuit up, and v2 starts the change that is timed.'),
  'side-input': term('Side input', 'An input of a gate on the path that is not itself on the path.'),
  steady: term('Steady', 'The same under both vectors, with no glitch between them, whatever the delays.'),
  coverage: term('Coverage', 'Fault coverage: the share of all faults that some test pair can detect.'),
  'test-coverage': term(
    'Test coverage',
    'The share that is testable among the faults that full enhanced scan can test.',
  ),
  module: term(
    'Module',
    'A block of the hierarchy, without the blocks inside it. In a flat netlist it is inferred from names.',
  ),
  atpg: term(
    'ATPG',
    'Automatic test pattern generation: finding a test for each fault, or proving that it has none.',
  ),
  'fault-simulation': term('Fault simulation', 'Running given patterns to see which faults they detect.'),
  'atpg-untestable': term(
    'ATPG-untestable',
    'Full enhanced scan tests the fault, but no pair that this set-up can apply does.',
  ),
  testable: term('Testable', 'A test pair exists that this set-up can apply.'),
  untestable: term('Untestable', 'Proved: no test pair that this set-up can apply detects the fault.'),
  undecided: term('Undecided', 'A time or memory limit came before either a test or a proof.'),
  ceiling: term('Ceiling', 'What is testable with every flip-flop enhanced. No selection does better.'),
  launch: term('Launch', 'How the scan hardware makes the second vector of a pair from the first.'),
  los: term('Launch-on-shift', 'The second vector is the first, shifted one place along the scan chain.'),
  loc: term('Launch-on-capture', "The second vector is the circuit's own next state under the first."),
  both: term(
    'Both launches',
    'Each test launches on shift or on capture. Plain flip-flops need no hardware beyond launch-on-shift.',
  ),
  functional: term('Functional launch', 'Launch-on-capture, from a state that can be reached from reset.'),
  'enhanced-scan': term(
    'Full enhanced scan',
    'Every flip-flop is enhanced, so any two vectors can be applied.',
  ),
  enhanced: term('Enhanced flip-flop', 'One with an extra stage that holds its second value. It costs area.'),
  criterion: term('Criterion', 'How strictly a test must keep delays elsewhere from hiding the fault.'),
  robust: term('Robust', 'The test detects the slow path whatever the delays in the rest of the circuit.'),
  'non-robust': term('Non-robust', 'The test detects the slow path only if the other paths are on time.'),
  'hazard-free': term('Hazard-free', 'Stricter than robust: every side input of the path is steady.'),
  chain: term('Scan chain', 'The flip-flops, wired as a shift register from scan-in to scan-out.'),
  head: term(
    'Chain head',
    "What a chain's first flip-flop takes in the launch: scan-in, or the last one's value.",
  ),
  inputs: term('Primary inputs', 'Whether the tester can change them between the two vectors, at speed.'),
  outputs: term(
    'Primary outputs',
    'Whether the tester can strobe them at speed. If not, a fault that shows only there goes untested.',
  ),
  observability: term(
    'Observability',
    'The chance that a random pair tests a path from this flip-flop, hazard-free, averaged over all endpoints.',
  ),
  exact: term('Exact method', 'The true probability, worked out with binary decision diagrams.'),
  published: term(
    'Published method',
    "Melnikov's 2012 procedure. It takes one ring of plain flip-flops, and misses some valid tests.",
  ),
  estimate: term(
    'Estimate',
    'Sampled by simulation where the exact method ran out of room, with a 95 % interval.',
  ),
  budget: term('Budget', 'How many flip-flops may be enhanced.'),
  threshold: term('Threshold', 'Every flip-flop whose observability is at or below this is selected.'),
  missed: term('Missed', 'ATPG-untestable faults: full enhanced scan tests them, and this launch does not.'),
  gain: term(
    'Own gain',
    'The faults that are lost if this flip-flop alone stays plain. Gains do not add up.',
  ),
  rule: term('Keep or avoid', 'A kept flip-flop is in every selection, and an avoided one in none.'),
  optimal: term('Optimal', 'Proved: no other set within the budget makes more faults testable.'),
  probability: term('Signal probability', 'How often an input or a flip-flop is 1 in a random first vector.'),
  'state-probabilities': term(
    'State probabilities',
    'For flip-flops with no probability given: 0.5, or what random simulation from reset shows.',
  ),
  longest: term('Longest paths', 'Analyses only this many paths, the longest by gate count.'),
  sdf: term(
    'SDF',
    "The delays of cells and wires from a timing tool. Without it they come from the library's tables.",
  ),
  sdc: term(
    'SDC',
    'Timing constraints: the clock period, delays at the ports, and false and multicycle paths.',
  ),
  'path-arrival': term(
    'Arrival',
    'When the slower of its two transitions arrives, in nanoseconds after the clock edge.',
  ),
  'path-list': term('Path list', 'Analyses only the paths in a timing report or a path file.'),
  limit: term(
    'Limit',
    'A job that reaches it stops, and gives what it has proved so far as a partial answer.',
  ),
  reset: term('Reset state', "The flip-flops' values after reset, as bits in declaration order."),
  'reset-port': term(
    'Reset port',
    'A synchronous reset. Simulation with all else unknown finds the state that it forces.',
  ),
  reachable: term('Reachable state', 'A state that some input sequence leads to from reset.'),
  neighbouring: term('Neighbouring pair', 'Two vectors that differ only at the start of the path.'),
  deliverable: term(
    'Deliverable',
    'The pair can be applied from reset through the inputs alone, with no scan.',
  ),
  observed: term(
    'Seen at a pin',
    'Further inputs carry the late value to a primary output, where a tester sees it.',
  ),
  encoding: term('State encoding', "How a state machine's states are given flip-flop values."),
  seed: term(
    'Seed',
    'Starts the random numbers of estimates and searches. The same seed gives the same answer.',
  ),
  'as-built': term('As built', 'The chip as it is today. Every “before” figure is counted on it.'),
  proposal: term(
    'Proposal',
    'What you would change in the chip: its launch, its chain order, and flip-flops to enhance.',
  ),
  net: term('Net', 'The net that a flip-flop drives, where its instance name is only a number.'),
  scenario: term(
    'Scenario',
    'A saved set-up, selection and proposal, to return to or to compare with another.',
  ),
};

export type TermId = keyof typeof GLOSSARY;

export const LAUNCH_TERMS = {
  los: 'los',
  loc: 'loc',
  both: 'both',
  functional: 'functional',
  enhanced: 'enhanced-scan',
} as const satisfies Record<Launch, keyof typeof GLOSSARY>;
