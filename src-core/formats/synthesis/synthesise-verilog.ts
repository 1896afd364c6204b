/** Behavioural Verilog through a generic synthesis by Yosys. Library cells in it stay as they are. */
import { InputError, listNames, type SourceLocation } from '../../design/errors';
import type { Cell } from '../../design/cell';
import type { Design } from '../../design/design';
import { otherTopsWarning, type BehaviouralDesign, type VerilogDesign } from '../verilog/read-verilog';
import { prepareSources, withArrayNames } from './prepare-sources';
import { readYosysJson, REGISTER_ATTRIBUTE, type Locator } from './yosys-json';

export interface YosysRequest {
  readonly script: string;
  readonly files: Readonly<Record<string, string>>;
  /** The file that the script writes. */
  readonly output: string;
}

export interface YosysAnswer {
  readonly log: string;
  /** Null if Yosys failed. */
  readonly output: string | null;
}

export type RunYosys = (request: YosysRequest) => Promise<YosysAnswer>;

const [STUBS, OUTPUT] = ['cells.v', 'netlist.json'];
const OWN_FILE = /source(\d+)\.v:(\d+)(?:\.(\d+)[-\d.]*)?/;
const SYSTEM_VERILOG = /\b(always_(ff|comb|latch)|typedef|(input|output)\s+logic)\b|^\s*logic\b/m;
const ROUTINE_WARNING = /tri-state logic|Replacing memory|translate_off|_case' comments|implicitly declared/;

function stubOf({ name, ports, pins }: Cell): string {
  const declarations = [...ports].map(([port, members]) => {
    const direction = pins.at(members[0])?.direction === 'output' ? 'output' : 'input';
    return {
      text: `${direction} [${members.length - 1}:0] \\${port} `,
      isSupply: pins.at(members[0])?.direction === 'supply',
    };
  });
  declarations.sort((a, b) => Number(a.isSupply) - Number(b.isSupply));
  return `(* blackbox *) module \\${name} (${declarations.map(({ text }) => text).join(', ')}); endmodule\n`;
}

/** State machines keep their codes, so that the flip-flops are the user's registers. */
const SYNTHESIS = [
  'check',
  'synth -nofsm -noabc -run coarse:check',
  'abc -g AND,NAND,OR,NOR,XOR,XNOR,MUX',
  'opt_clean',
];
/** When a constant is one of two drivers, Yosys names the net only after `insbuf` has made each connection a buffer. */
const DIAGNOSIS = ['insbuf', 'check'];
const CONSTANT_CONFLICT = /Drivers conflicting with a constant[^]{0,400}/;
const CONFLICT =
  /(?:multiple conflicting drivers for|Driver-driver conflict for) (\S+(?: \[[\d:]+\])?)[^]{0,400}/;

function scriptFor(fileCount: number, top: string | null, isSystemVerilog: boolean, steps: string[]): string {
  const files = Array.from({ length: fileCount }, (_, index) => `source${index}.v`);
  return [
    `read_verilog -defer -icells ${isSystemVerilog ? '-sv ' : ''}${files.join(' ')}`,
    `read_verilog -overwrite ${STUBS}`,
    `hierarchy ${top === null ? '-auto-top' : `-top ${top}`}`,
    'proc',
    'delete t:$print t:$check',
    `setattr -set ${REGISTER_ATTRIBUTE} 1 t:$*dff* t:$*latch* %u %co:+[Q] w:* %i`,
    'setattr -mod -unset keep_hierarchy',
    'setattr -unset keep_hierarchy',
    'tribuf',
    'flatten -noscopeinfo -separator /',
    ...steps,
    `write_json ${OUTPUT}`,
  ].join('; ');
}

export async function synthesiseVerilog(
  design: VerilogDesign,
  { cause, top, otherTops }: BehaviouralDesign,
  runYosys: RunYosys,
): Promise<Design> {
  const { library } = design;
  const { sources, memories, gateModules } = prepareSources(design);
  const locate: Locator = (text = '') => {
    const found = OWN_FILE.exec(text);
    const file = found && sources.at(Number(found[1]))?.name;
    if (!file || found[2] === '0') return cause.at as SourceLocation;
    return { file, line: Number(found[2]), column: Number(found.at(3) ?? 1) };
  };
  const plainly = (message: string): string =>
    withArrayNames(message)
      .replace(new RegExp(OWN_FILE, 'g'), (place) => `line ${locate(place).line ?? 1}`)
      .replace(/\$abstract|\\/g, '')
      .trim();

  const words = new Set(sources.flatMap(({ text }) => text.match(/[\w$]+/g) ?? []));
  const cells = [...words].flatMap((word) => (library.defines(word) ? (library.find(word) ?? []) : []));
  const files = Object.fromEntries(sources.map(({ text }, index) => [`source${index}.v`, text]));
  files[STUBS] = cells.map(stubOf).join('') + gateModules;
  const run = (isSystemVerilog: boolean, steps = SYNTHESIS): Promise<YosysAnswer> =>
    runYosys({
      script: scriptFor(design.sources.length, top, isSystemVerilog, steps),
      files: { ...files, ...memories },
      output: OUTPUT,
    });

  // SystemVerilog reserves more words, so it is no superset of Verilog. Guess the dialect, and retry with the other.
  const looksNewer = sources.some(
    ({ name, text }) => /\.sv(\.gz)?$/i.test(name) || SYSTEM_VERILOG.test(text),
  );
  const first = await run(looksNewer);
  const mayBeDialect = first.output === null && /syntax error|SystemVerilog/.test(first.log);
  const second = mayBeDialect ? await run(!looksNewer) : first;
  const errorOf = ({ log }: YosysAnswer): string =>
    /^.*ERROR:.*/m.exec(log)?.[0] ?? log.trim().split('\n').slice(-1)[0];
  const { log, output } = second;
  const withConstant = CONSTANT_CONFLICT.exec(log);
  const conflict = CONFLICT.exec(
    withConstant ? (await run(looksNewer !== mayBeDialect, DIAGNOSIS)).log : log,
  );
  if (conflict) {
    const net = plainly(conflict[1]).replace(/^[^.]*\.|[ :]/g, '');
    throw new InputError(`net ${net} has two drivers`, locate((withConstant ?? conflict)[0]));
  }
  if (withConstant)
    throw new InputError('a net has two drivers, one of them a constant', locate(withConstant[0]));
  if (output === null) {
    const lineOf = (answer: YosysAnswer): number => locate(errorOf(answer)).line ?? 0;
    const error = errorOf(lineOf(second) > lineOf(first) || !/syntax error/.test(log) ? second : first);
    throw new InputError(
      `Yosys cannot synthesise this: ${plainly(error.replace(/^.*ERROR:/, ''))}`,
      locate(error),
    );
  }

  const netlist = readYosysJson(withArrayNames(output), library, locate);
  const file = cause.at && sources.length > 1 ? ` of ${cause.at.file.replace(/^.*[\\/]/, '')}` : '';
  const notice =
    `The design is behavioural (${cause.construct}, on line ${cause.at?.line ?? 1}${file}), so Yosys has made gates of it. ` +
    'The paths are those of a generic synthesis, not of the netlist that will be built.';
  netlist.warn(notice);
  if (top !== null && otherTops.length > 0) netlist.warn(otherTopsWarning(top, otherTops));
  const remarks = (names: string[]): string => `Yosys warns: ${listNames(names, 4)}.`;
  for (const [, remark] of log.matchAll(/Warning: (.*)/g)) {
    if (!ROUTINE_WARNING.test(remark)) netlist.notes.add(remarks, plainly(remark).replace(/[.:]$/, ''));
  }
  return netlist.build();
}
