/** Patterns as STIL for the user's own netlist, in the structure that TetraMAX writes and other tools' readers expect. */
import type { Circuit } from '../../circuit/circuit';
import type { ScanSetup } from '../../scan/setup';
import type { TestChain, TestStage } from '../design/test-interface';
import { MODEL_WORDS, patternConditions } from '../fault-words';
import { counted } from '../figures';
import { fitted, NameSpace } from '../hdl-names';
import { block, cycleFor, quoted, statement, time } from '../stil-parts';
import { AT_SPEED } from './at-speed';
import { invertsAsWhole, type DesignTest, type TestProgram } from './program';

/** Within the 1,024 characters that STIL allows a token. Some readers take a blank in data for a bit. */
const BITS_PER_LINE = 1000;
const TABLES = {
  slow: '_default_WFT_',
  launch: '_allclock_launch_WFT_',
  capture: '_allclock_capture_WFT_',
} as const;

const GROUPS = ['_pi', '_po', '_si', '_so', '_clk'] as const;
type Group = (typeof GROUPS)[number];

const wrapped = (bits: string): string => bits.replace(new RegExp(`.{${BITS_PER_LINE}}(?=.)`, 'g'), '$&\n');
const driven = (bits: string): string => bits.replaceAll('X', 'N');
const expected = (bits: string): string => bits.replaceAll('0', 'L').replaceAll('1', 'H');

class StilWriter {
  /** For each port, its signal, in quotes. */
  private readonly signals: ReadonlyMap<string, string>;
  private readonly groups: Record<Group, readonly string[]>;

  constructor(
    private readonly circuit: Circuit,
    private readonly program: TestProgram,
  ) {
    const { ports, chains, clocks } = program.testInterface;
    const space = new NameSpace();
    space.claimAll(GROUPS);
    const names = space.claimAll(ports.map(({ name }) => name));
    this.signals = new Map(ports.map(({ name }, index) => [name, quoted(names[index])]));
    this.groups = {
      _pi: program.driven.map(({ name }) => name),
      _po: program.strobed.map(({ name }) => name),
      _si: chains.map(({ scanIn }) => scanIn),
      _so: chains.map(({ scanOut }) => scanOut),
      _clk: clocks.map(({ port }) => port),
    };
  }

  signalsBlock(): string {
    const { _si, _so } = this.groups;
    const declarations = this.program.testInterface.ports.map(({ name, direction }) => {
      const end = _si.includes(name) ? ' { ScanIn; }' : _so.includes(name) ? ' { ScanOut; }' : ';';
      return `${this.signal(name)} ${{ input: 'In', output: 'Out', inout: 'InOut' }[direction]}${end}`;
    });
    return block('Signals', declarations);
  }

  /** Empty groups are left out, since STIL has none. */
  groupsBlock(): string {
    const definitions = GROUPS.filter((group) => this.groups[group].length > 0).map((group) => {
      const end = group === '_si' ? ' { ScanIn; }' : group === '_so' ? ' { ScanOut; }' : ';';
      return `"${group}" = '${this.groups[group].map((port) => this.signal(port)).join('\n  + ')}'${end}`;
    });
    return block('SignalGroups', definitions);
  }

  /** Every cycle is slow. The launch edge comes late in its cycle and the capture edge early in the next. */
  timingBlock(period: number): string {
    const cycle = cycleFor(period);
    const table = (name: string, strobe: number, edge: number, width: number): string => {
      const each = (group: Group, waveforms: readonly string[]): string[] =>
        this.groups[group].length > 0 ? waveforms.map((waveform) => `"${group}" { ${waveform} }`) : [];
      const pulses = this.program.testInterface.clocks.map(({ port, idle }) => {
        const [rest, active] = idle === 1 ? 'UD' : 'DU';
        return `${this.signal(port)} { P { '0ns' ${rest}; ${time(edge)} ${active}; ${time(edge + width)} ${rest}; } }`;
      });
      const drives = ["0 { '0ns' D; }", "1 { '0ns' U; }", "N { '0ns' N; }"];
      const strobes = ['X', 'H', 'L'].map((value) => `${value} { '0ns' X; ${time(strobe)} ${value}; }`);
      return block(`WaveformTable "${name}"`, [
        `Period ${time(cycle)};`,
        block('Waveforms', [...each('_pi', drives), ...each('_po', strobes), ...pulses]),
      ]);
    };
    const [width, lag, strobe] = [AT_SPEED.pulseWidth, AT_SPEED.inputLag, AT_SPEED.strobe].map(
      (share) => share * period,
    );
    return block('Timing', [
      table(TABLES.launch, 0.4 * cycle, cycle - lag, width),
      table(TABLES.capture, strobe - lag, period - lag, width),
      table(TABLES.slow, 0.4 * cycle, 0.45 * cycle, 0.25 * cycle),
    ]);
  }

  scanStructures(): string[] {
    const { chains } = this.program.testInterface;
    const definitions = chains.map((chain, index) => {
      const clocks = new Set(chain.stages.flatMap(({ clock }) => (clock === null ? [] : this.signal(clock))));
      return block(`ScanChain "${index + 1}"`, [
        `ScanLength ${chain.stages.length};`,
        `ScanIn ${this.signal(chain.scanIn)};`,
        `ScanOut ${this.signal(chain.scanOut)};`,
        `ScanInversion ${Number(invertsAsWhole(chain))};`,
        `ScanCells ${this.cellsOf(chain).join('\n  ')}${chain.isEndInverted ? ' !' : ''};`,
        ...(clocks.size > 0 ? [`ScanMasterClock ${[...clocks].join(' ')};`] : []),
      ]);
    });
    return chains.length > 0 ? [block('ScanStructures', definitions)] : [];
  }

  /** A procedure inherits no values from its caller, so each begins by giving every signal one. */
  procedures(): string {
    const { resting, shifting, chainTest } = this.program;
    const oneCycle = (name: string, table: string): string =>
      block(`"${name}"`, [
        `W "${table}";`,
        this.condition(resting),
        statement('V', this.all('_pi', '#'), this.all('_po', '#')),
      ]);
    const shift = statement('V', this.all('_clk', 'P'), this.all('_si', '#'), this.all('_so', '#'));
    const load = block('"load_unload"', [
      `W "${TABLES.slow}";`,
      this.condition(resting),
      `"pre_shift": ${statement('V', this.assign('_pi', shifting))}`,
      `Shift { W "${TABLES.slow}"; ${shift} }`,
    ]);
    return block('Procedures', [
      oneCycle('multiclock_capture', TABLES.slow),
      oneCycle('allclock_capture', TABLES.capture),
      oneCycle('allclock_launch', TABLES.launch),
      ...(chainTest ? [load] : []),
    ]);
  }

  macros(): string {
    const { resting } = this.program;
    const setUp = [
      `W "${TABLES.slow}";`,
      this.condition(resting),
      statement('V', this.assign('_pi', resting)),
    ];
    return block('MacroDefs', [block('"test_setup"', setUp)]);
  }

  /** Written line by line, since data that runs on must not be indented. */
  pattern(): string {
    const { resting, strobed, chainTest, tests } = this.program;
    const lines = [
      `W "${TABLES.slow}";`,
      `"precondition all Signals": ${this.condition(resting)}`,
      'Macro "test_setup";',
    ];
    const call = (label: string, name: string, ...parameters: readonly string[][]): void => {
      lines.push(
        `${label}Call "${name}" {${parameters
          .flat()
          .map((text) => `\n    ${text}`)
          .join('')} }`,
      );
    };
    const scan = (
      label: string,
      before: Pick<DesignTest, 'unload'> | null,
      load: readonly string[],
    ): void => {
      const { _si, _so } = this.groups;
      const data = (port: string, bits: string): string => `${this.signal(port)}=${wrapped(bits)};`;
      const unloads = (before?.unload ?? []).map((bits, chain) => data(_so[chain], expected(bits)));
      call(
        label,
        'load_unload',
        unloads,
        load.map((bits, chain) => data(_si[chain], driven(bits))),
      );
    };
    if (chainTest) {
      lines.push('Ann {* chain_test *}');
      scan('"pattern 0": ', null, chainTest.load);
      call(
        '',
        'multiclock_capture',
        this.assign('_pi', resting),
        this.assign('_po', 'X'.repeat(strobed.length)),
      );
    }
    tests.forEach((test, index) => {
      const label = `"pattern ${index + 1}": `;
      if (chainTest) scan(label, index > 0 ? tests[index - 1] : chainTest, test.load);
      call(chainTest ? '' : label, 'allclock_launch', this.assign('_pi', driven(test.launch)));
      call(
        '',
        'allclock_capture',
        this.assign('_pi', driven(test.capture)),
        this.assign('_po', expected(test.outputs)),
      );
    });
    if (chainTest) scan(`"end ${tests.length} unload": `, tests.at(-1) ?? chainTest, []);
    return `Pattern "_pattern_" {\n  ${lines.join('\n  ')}\n}\n`;
  }

  private signal(port: string): string {
    return this.signals.get(port) ?? quoted(fitted(port));
  }

  /** A bit of a multi-bit cell goes by its flip-flop's name, which has the instance in it. */
  private cellsOf({ stages }: TestChain): string[] {
    const { module } = this.program.testInterface;
    const pathOf = ({ instance, flipFlop, isExtra }: TestStage): string =>
      isExtra ? instance.join('.') : this.circuit.flipFlops[flipFlop].name.replaceAll('/', '.');
    return stages.map(
      (stage) => `${stage.inverted ? '! ' : ''}"${fitted(module)}.${fitted(pathOf(stage))}.SI"`,
    );
  }

  private assign(group: Group, data: string): string[] {
    return data === '' ? [] : [`"${group}"=${wrapped(data)};`];
  }

  private all(group: Group, character: string): string[] {
    const { length } = this.groups[group];
    return this.assign(group, length > 1 ? `\\r${length} ${character} ` : character.repeat(length));
  }

  private condition(inputs: string): string {
    return statement('C', this.assign('_pi', inputs), this.all('_po', 'X'));
  }
}

export function titleOf(setup: ScanSetup, { testInterface, tests }: TestProgram): string {
  const patterns = counted(tests.length, `${MODEL_WORDS[setup.model].adjective} pattern`);
  return `${patterns} for ${fitted(testInterface.module)}: ${patternConditions(setup)}`;
}

/** `period` is the time from the launch edge to the capture edge, in nanoseconds. */
export function writeDesignStil(
  circuit: Circuit,
  setup: ScanSetup,
  program: TestProgram,
  period: number,
): string {
  const writer = new StilWriter(circuit, program);
  return [
    'STIL 1.0;',
    block('Header', [`Title "${titleOf(setup, program)}";`, 'Source "Flopwise";']),
    writer.signalsBlock(),
    writer.groupsBlock(),
    writer.timingBlock(period),
    ...writer.scanStructures(),
    block('PatternBurst "_burst_"', ['PatList { "_pattern_" { } }']),
    block('PatternExec', ['PatternBurst "_burst_";']),
    writer.procedures(),
    writer.macros(),
    writer.pattern(),
  ].join('\n\n');
}
