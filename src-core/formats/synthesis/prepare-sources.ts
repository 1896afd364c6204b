/**
 * The design's files as Yosys needs them. It has no disk access, so each file is passed under a numbered name.
 * Constructs that it reads differently from other tools are rewritten, keeping every line number.
 */
import { InputError } from '../../design/errors';
import { range } from '../../engines/arrays';
import type { CellLibrary } from '../cells/library';
import { locate, type SourceText } from '../text';
import { HIDDEN, REVEALED } from '../verilog/lexer';
import type { VerilogDesign } from '../verilog/read-verilog';

export interface PreparedSources {
  /** `sourceN.v`, the included ones too. */
  readonly sources: readonly SourceText[];
  /** What `$readmemh` and `$readmemb` load, by the names that the sources now give. */
  readonly memories: Readonly<Record<string, string>>;
  /** Modules that stand for the primitives of arrays. */
  readonly gateModules: string;
}

const GATE = /^(n?and|n?or|xn?or|not|buf|(?:buf|not)if[01])$/;
/** The module or gate, any parameters or delay, the name, the range and the connections. */
const ARRAY =
  /([\w$]+)(\s*#\s*(?:\((?:[^()]|\([^()]*\))*\)|[\d.]+)\s*|\s+)([a-z_][\w$]*)\s*\[([^\]:;]+):([^\]:;]+)\](\s*\([^;]*\)\s*;)/gi;
const MIRRORED = /__mirrored_(\d+)\[(\d+)\]/g;

const blanked = (text: string): string => text.replace(/[^\n]/g, ' ');

/** Blanks comments and `translate_off` regions, since Yosys knows only two of the vendors' prefixes for those. */
function withoutComments(source: SourceText): string {
  const { text } = source;
  const next = /"(?:[^"\\\n]|\\.)*"|\\\S+|\/\/.*|\/\*[^]*?\*\//g;
  let [kept, from] = ['', 0];
  for (let found = next.exec(text); found; found = next.exec(text)) {
    const hint = found[0].startsWith('/') ? found[0].slice(2) : null;
    // Yosys obeys other hints, such as `full_case`.
    if (hint === null || (/^\s*syn(opsys|thesis)\s/.test(hint) && !HIDDEN.test(hint))) continue;
    if (HIDDEN.exec(hint)?.[1].toLowerCase() === 'off') {
      REVEALED.lastIndex = next.lastIndex;
      const revealed = REVEALED.exec(text);
      if (!revealed)
        throw new InputError('this translate_off has no translate_on', locate(source, found.index));
      next.lastIndex = revealed.index;
    }
    kept += text.slice(from, found.index) + blanked(text.slice(found.index, next.lastIndex));
    from = next.lastIndex;
  }
  return kept + text.slice(from);
}

/** Blanks the models of library cells: Yosys gets stubs instead, and cannot parse every model. */
function withoutModels(text: string, library: CellLibrary): string {
  return text.replace(
    /(?<![\w$])(module|primitive)\s+(?:\\(\S+)|([\w$]+))[^]*?\bend\1\b/g,
    (whole, _, escaped: string | undefined, plain: string) =>
      library.defines(escaped ?? plain)
        ? whole.replace(/`(ifn?def|elsif)\s+\w+|`else\b|`endif\b|[^\n]/g, (part) =>
            part.length > 1 ? part : ' ',
          )
        : whole,
  );
}

function gateModule(gate: string, count: number): [name: string, text: string] {
  const name = `flopwise_${gate}_${count}`;
  const outputCount = gate === 'not' || gate === 'buf' ? count - 1 : 1;
  const terminals = range(count).map((place) => `t${place}`);
  const ports = terminals.map((terminal, place) => `${place < outputCount ? 'output' : 'input'} ${terminal}`);
  return [name, `module ${name} (${ports.join(', ')}); ${gate} (${terminals.join(', ')}); endmodule\n`];
}

/** Yosys fails on arrays of gates and of undefined fill cells, and numbers an ascending array backwards. */
function withArraysMended(text: string, library: CellLibrary, gateModules: Map<string, string>): string {
  return text.replace(ARRAY, (whole, ...[cell, between, name, left, right, bracket]: string[]) => {
    const indices = `[${left}:${right}]`;
    const pins = [...bracket.matchAll(/\.\s*([\w$]+)/g)].map(([, pin]) => pin);
    const isFill =
      pins.length > 0 ? pins.every((pin) => library.isSupplyPin(pin)) : /^[\s();]*$/.test(bracket);
    if (isFill) return cell + between + name + blanked(indices) + bracket;
    if (!GATE.test(cell)) {
      const isAscending = /^[\s\d]+$/.test(left + right) && Number(left) < Number(right);
      const mark = `__mirrored_${Number(left) + Number(right)}`;
      return isAscending ? cell + between + name + mark + indices + bracket : whole;
    }
    let depth = 0;
    const commas = (bracket.match(/[(){},]/g) ?? []).filter((sign) => {
      depth += Number('({'.includes(sign)) - Number(')}'.includes(sign));
      return sign === ',' && depth === 1;
    });
    const [module, definition] = gateModule(cell, commas.length + 1);
    gateModules.set(module, definition);
    return module + blanked(between) + name + indices + bracket;
  });
}

/** Gives the instances of ascending arrays their own indices, in what Yosys writes. */
export function withArrayNames(text: string): string {
  return text.replace(MIRRORED, (_, sum: string, index: string) => `[${Number(sum) - Number(index)}]`);
}

export function prepareSources({ sources: given, include, library }: VerilogDesign): PreparedSources {
  const sources = [...given];
  const memories: Record<string, string> = {};
  const gateModules = new Map<string, string>();
  for (const [index, source] of sources.entries()) {
    const visible = withoutModels(withoutComments(source), library);
    const text = visible.replace(/`include[ \t]*"([^"\n]*)"/g, (directive, path: string) => {
      const included = include(path, source.name);
      if (!included) return directive;
      const known = sources.findIndex(({ name }) => name === included.name);
      return `\`include "source${known < 0 ? sources.push(included) - 1 : known}.v"`;
    });
    sources[index] = { name: source.name, text: `${withArraysMended(text, library, gateModules)}\n` };
  }
  if (sources.some(({ text }) => text.includes('$readmem'))) {
    for (const [index, { name, text }] of sources.entries()) {
      // The file's name may reach the call through a parameter or a macro.
      const literal = /(?<=\$readmem[hb]\s*\(\s*)"([^"\n]+)"|(?<!`include\s*|\$\w+\s*\(\s*)"([^"\n]+\.\w+)"/g;
      const rewritten = text.replace(literal, (whole, direct: string | undefined, indirect: string) => {
        const file = include(direct ?? indirect, name);
        if (!file) return whole;
        const own = `memory${Object.keys(memories).length}.txt`;
        memories[own] = file.text;
        return `"${own}"`;
      });
      sources[index] = { name, text: rewritten };
    }
  }
  return { sources, memories, gateModules: [...gateModules.values()].join('') };
}
