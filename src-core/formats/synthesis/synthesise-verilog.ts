/** Behavioural Verilog through a generic synthesis by Yosys. Library cells in it stay as they are. */
import { InputError, listNames, type SourceLocation } from '../../design/errors';
import type { Cell } from '../../design/cell';
import type { Design } from '../../design/design';
import type { SourceText } from '../text';
import { otherTopsWarning, type BehaviouralDesign, type VerilogDesign } from '../verilog/read-verilog';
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

/** Yosys sees no disk: each file, the included ones too, goes in as `sourceN.v`. */
function gatherSources({ sources, include }: VerilogDesign): SourceText[] {
  const gathered = [...sources];
  for (const [index, { name, text }] of gathered.entries()) {
    const rewritten = text.replace(/`include[ \t]*"([^"\n]*)"/g, (directive, path: string) => {
      const included = include(path, name);
      if (!included) return directive;
      const known = gathered.findIndex((source) => source.name === included.name);
      return `\`include "source${known < 0 ? gathered.push(included) - 1 : known}.v"`;
    });
    gathered[index] = { name, text: `${rewritten}\n` };
  }
  return gathered;
}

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
function scriptFor(fileCount: number, top: string | null, isSystemVerilog: boolean): string {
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
    'check',
    'synth -nofsm -noabc -run coarse:check',
    'abc -g AND,NAND,OR,NOR,XOR,XNOR,MUX',
    'opt_clean',
    `write_json ${OUTPUT}`,
  ].join('; ');
}

export async function synthesiseVerilog(
  design: VerilogDesign,
  { cause, top, otherTops }: BehaviouralDesign,
  runYosys: RunYosys,
): Promise<Design> {
  const { library } = design;
  const sources = gatherSources(design);
  const locate: Locator = (text = '') => {
    const found = OWN_FILE.exec(text);
    const file = found && sources.at(Number(found[1]))?.name;
    if (!file || found[2] === '0') return cause.at as SourceLocation;
    return { file, line: Number(found[2]), column: Number(found.at(3) ?? 1) };
  };
  const plainly = (message: string): string =>
    message
      .replace(new RegExp(OWN_FILE, 'g'), (place) => `line ${locate(place).line ?? 1}`)
      .replace(/\$abstract|\\/g, '')
      .trim();

  const words = new Set(sources.flatMap(({ text }) => text.match(/[\w$]+/g) ?? []));
  const cells = [...words].flatMap((word) => (library.defines(word) ? (library.find(word) ?? []) : []));
  const files = Object.fromEntries(sources.map(({ text }, index) => [`source${index}.v`, text]));
  files[STUBS] = cells.map(stubOf).join('');
  const run = (isSystemVerilog: boolean): Promise<YosysAnswer> =>
    runYosys({ script: scriptFor(design.sources.length, top, isSystemVerilog), files, output: OUTPUT });

  // Neither language holds the other, since SystemVerilog reserves more words.
  const looksNewer = sources.some(
    ({ name, text }) => /\.sv(\.gz)?$/i.test(name) || SYSTEM_VERILOG.test(text),
  );
  const first = await run(looksNewer);
  const mayBeDialect = first.output === null && /syntax error|SystemVerilog/.test(first.log);
  const second = mayBeDialect ? await run(!looksNewer) : first;
  const errorOf = ({ log }: YosysAnswer): string =>
    /^.*ERROR:.*/m.exec(log)?.[0] ?? log.trim().split('\n').slice(-1)[0];
  const { log, output } = second;
  const conflict =
    /(?:multiple conflicting drivers for|Driver-driver conflict for) (\S+(?: \[[\d:]+\])?)[^]{0,400}/.exec(
      log,
    );
  if (conflict) {
    const net = plainly(conflict[1]).replace(/^[^.]*\.|[ :]/g, '');
    throw new InputError(`net ${net} has two drivers`, locate(conflict[0]));
  }
  if (output === null) {
    const lineOf = (answer: YosysAnswer): number => locate(errorOf(answer)).line ?? 0;
    const error = errorOf(lineOf(second) > lineOf(first) || !/syntax error/.test(log) ? second : first);
    throw new InputError(
      `Yosys cannot synthesise this: ${plainly(error.replace(/^.*ERROR:/, ''))}`,
      locate(error),
    );
  }

  const netlist = readYosysJson(output, library, locate);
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
