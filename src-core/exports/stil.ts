/** Patterns as STIL (IEEE 1450-1999), for the netlist of `scan-netlist.ts`. */
import type { Stage } from '../analysis/patterns/scan-design';
import type { ScanTest } from '../analysis/patterns/scan-tests';
import { isMixed } from '../scan/launches';
import { MODEL_WORDS, patternConditions } from './fault-words';
import { counted } from './figures';
import { block, cycleFor, quoted, statement, time } from './stil-parts';
import { controlsOf, launchLevels, loadLevels, type ScanModule } from './scan-netlist';

/** In nanoseconds. Times are written to the picosecond. */
export const PERIOD_RANGE = [0.05, 1_000_000] as const;

/** Well within the 1,024 characters that STIL allows a token. */
const BITS_PER_LINE = 100;

/** Empty groups are left out, since STIL has none. */
type Groups = Record<'controls' | 'pi' | 'po' | 'si' | 'so', { name: string; signals: readonly string[] }>;

function patternName({ setup }: ScanModule): string {
  return MODEL_WORDS[setup.model].adjective.replace('-', '_');
}

/** `period` is the time from the launch edge to the capture edge, in nanoseconds. */
export function writeStil(module: ScanModule, tests: readonly ScanTest[], period: number): string {
  const { setup } = module;
  const groups = groupsOf(module);
  const title = `${counted(tests.length, `${MODEL_WORDS[setup.model].adjective} pattern`)} for ${module.name}`;
  return [
    'STIL 1.0;',
    block('Header', [`Title "${title}: ${patternConditions(setup)}";`, 'Source "Flopwise";']),
    signals(module, groups),
    signalGroups(groups),
    timing(module, groups, period),
    ...(module.design.chains.length > 0 ? [scanStructures(module)] : []),
    block('PatternBurst "burst"', [`PatList { "${patternName(module)}"; }`]),
    block('PatternExec', ['PatternBurst "burst";']),
    procedures(module, groups),
    `${patternBlock(module, groups, tests)}\n`,
  ].join('\n\n');
}

function groupsOf(module: ScanModule): Groups {
  const { names, scanIns, scanOuts } = module;
  const ports = new Set([...names.inputs, ...names.outputs]);
  const group = (wanted: string, signals: readonly string[]): Groups['pi'] => {
    let name = wanted;
    while (ports.has(name)) name += '_';
    return { name: quoted(name), signals: signals.map(quoted) };
  };
  const controls = controlsOf(module);
  return {
    controls: group('_controls', controls),
    pi: group('_pi', names.inputs),
    po: group('_po', names.outputs),
    si: group('_si', scanIns),
    so: group('_so', scanOuts),
  };
}

function signals({ clock }: ScanModule, { controls, pi, po, si, so }: Groups): string {
  return block('Signals', [
    ...[quoted(clock), ...controls.signals, ...pi.signals].map((name) => `${name} In;`),
    ...si.signals.map((name) => `${name} In { ScanIn; }`),
    ...po.signals.map((name) => `${name} Out;`),
    ...so.signals.map((name) => `${name} Out { ScanOut; }`),
  ]);
}

function signalGroups(groups: Groups): string {
  const present = Object.values(groups).filter(({ signals }) => signals.length > 0);
  return block(
    'SignalGroups',
    present.map((group) => {
      const end = group === groups.si ? ' { ScanIn; }' : group === groups.so ? ' { ScanOut; }' : ';';
      return `${group.name} = '${group.signals.join('\n  + ')}'${end}`;
    }),
  );
}

/**
 * Every cycle is slow. The launch edge comes late in its cycle and the capture edge early in the next, so that
 * the two are one period apart. Inputs and controls follow the launch edge as closely as a flip-flop would.
 */
function timing(
  { clock, circuit, setup }: ScanModule,
  { controls, pi, po, si, so }: Groups,
  period: number,
): string {
  const cycle = cycleFor(period);
  const hasUnknownInputs = setup.openBits || setup.unknown.subarray(0, circuit.inputCount).includes(1);
  const lag = Math.min(1, period / 8);
  const table = (name: string, drive: number, strobe: number, rise: number, fall: number): string => {
    const each = (members: readonly Groups['pi'][], waveforms: string): string[] =>
      members.filter(({ signals }) => signals.length > 0).map((group) => `${group.name} { ${waveforms} }`);
    return block(`WaveformTable "${name}"`, [
      `Period ${time(cycle)};`,
      block('Waveforms', [
        `${quoted(clock)} { 0 { '0ns' D; } P { '0ns' D; ${time(rise)} U; ${time(fall)} D; } }`,
        ...each([controls, si], `01 { ${time(drive)} D/U; }`),
        ...each([pi], hasUnknownInputs ? `01N { ${time(drive)} D/U/N; }` : `01 { ${time(drive)} D/U; }`),
        ...each([so, po], `LHX { '0ns' X; ${time(strobe)} L/H/X; }`),
      ]),
    ]);
  };
  const launchEdge = cycle - period / 2;
  return block('Timing', [
    table('slow', 0, 0.4 * cycle, 0.5 * cycle, 0.75 * cycle),
    table('launch', launchEdge + lag, 0.4 * cycle, launchEdge, launchEdge + period / 4),
    table('capture', 0, (period - lag) / 2, period / 2, 0.75 * period),
  ]);
}

function scanStructures({ design, name, names, clock, scanIns, scanOuts }: ScanModule): string {
  const cell = ({ flipFlop, isExtra, inverted }: Stage): string =>
    `${inverted ? '! ' : ''}"${name}.${names.flipFlops[flipFlop]}.${isExtra ? 'HOLD' : 'Q'}"`;
  return block(
    'ScanStructures',
    design.chains.map(([head, ...rest], chain) => {
      const { scanIn, scanOut } = design.invertedPorts[chain];
      const stages = [{ ...head, inverted: head.inverted !== scanIn }, ...rest];
      return block(`ScanChain "chain_${chain + 1}"`, [
        `ScanLength ${stages.length};`,
        `ScanIn ${quoted(scanIns[chain])};`,
        `ScanOut ${quoted(scanOuts[chain])};`,
        `ScanInversion ${(stages.filter(({ inverted }) => inverted).length + Number(scanOut)) % 2};`,
        `ScanCells ${stages.map(cell).join('\n  ')}${scanOut ? ' !' : ''};`,
        `ScanMasterClock ${quoted(clock)};`,
      ]);
    }),
  );
}

/** `"group"=data;` with `data` as it is, or with one character for every signal. */
function assign({ name, signals }: Groups['pi'], data: string): string[] {
  if (signals.length === 0) return [];
  return [`${name}=${data.length < signals.length ? `\\r${signals.length} ${data} ` : wrapped(data)};`];
}

function wrapped(bits: string): string {
  return bits.replace(new RegExp(`.{${BITS_PER_LINE}}(?=.)`, 'g'), '$&\n  ');
}

/** A procedure inherits no values from its caller, so each begins by giving every signal one. */
function atRest({ clock }: ScanModule, { controls, pi, po, si, so }: Groups): string {
  const inputs = [controls, si, pi].map((group) => assign(group, '0'));
  return statement('C', [`${quoted(clock)}=0;`], ...inputs, assign(so, 'X'), assign(po, 'X'));
}

function procedures(module: ScanModule, groups: Groups): string {
  const { controls, pi, po, si, so } = groups;
  const atLaunch = assign(controls, isMixed(module.setup) ? '#' : launchLevels(module, {}));
  const pulse = [`${quoted(module.clock)}=P;`];
  const procedure = (name: string, table: string, ...body: string[]): string =>
    block(quoted(name), [`W "${table}";`, atRest(module, groups), ...body]);
  const shift = `Shift { ${statement('V', pulse, assign(si, '#'), assign(so, '#'))} }`;
  return block('Procedures', [
    ...(si.signals.length > 0
      ? [procedure('load_unload', 'slow', statement('V', assign(controls, loadLevels(module))), shift)]
      : []),
    procedure('settle', 'slow', statement('V', atLaunch, assign(si, '#'), assign(pi, '#'))),
    procedure('launch', 'launch', statement('V', pulse, assign(pi, '#'))),
    procedure('capture', 'capture', statement('V', pulse, assign(pi, '#'), assign(po, '#'))),
  ]);
}

function patternBlock(module: ScanModule, groups: Groups, tests: readonly ScanTest[]): string {
  const { controls, pi, po, si, so } = groups;
  const expected = (bits: string): string => bits.replace(/./g, (bit) => 'LHX'['01x'.indexOf(bit)]);
  const driven = (bits: string): string[] => assign(pi, bits.replaceAll('x', 'N'));
  const scan = (label: string, before: ScanTest | undefined, next: ScanTest | undefined): string =>
    block(`${label} Call "load_unload"`, [
      ...(before?.unload ?? []).map((bits, chain) => `${so.signals[chain]}=${wrapped(expected(bits))};`),
      ...(next?.load ?? []).map((bits, chain) => `${si.signals[chain]}=${wrapped(bits)};`),
    ]);
  const hasScan = si.signals.length > 0;
  const calls = tests.flatMap((test, index) => {
    const label = `"pattern ${index + 1}":`;
    const choice = isMixed(module.setup) ? assign(controls, launchLevels(module, test)) : [];
    const atSpeed = [
      statement('Call "settle"', choice, assign(si, test.launchBits), driven(test.firstInputs)),
      statement('Call "launch"', driven(test.secondInputs)),
      statement('Call "capture"', driven(test.secondInputs), assign(po, expected(test.outputs))),
    ].join('\n');
    return hasScan ? [scan(label, tests[index - 1], test), atSpeed] : [`${label} ${atSpeed}`];
  });
  if (hasScan && tests.length > 0) calls.push(scan('"last unload":', tests.at(-1), undefined));
  return block(`Pattern "${patternName(module)}"`, ['W "slow";', atRest(module, groups), ...calls]);
}
