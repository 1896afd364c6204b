/** Names from a netlist, made fit for Verilog, STIL and VCD at once, so that the three files agree. */

/** Verilog-2005's and SystemVerilog's: tools read a `.v` file as either. */
const KEYWORDS = `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic
before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle checker class
clocking cmos config const constraint context continue cover covergroup coverpoint cross deassign default defparam
design disable dist do edge else end endcase endchecker endclass endclocking endconfig endfunction endgenerate
endgroup endinterface endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable
endtask enum event eventually expect export extends extern final first_match for force foreach forever fork
forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies
import incdir include initial inout input inside instance int integer interconnect interface intersect join
join_any join_none large let liblist library local localparam logic longint macromodule matches medium modport
module nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed
parameter pmos posedge primitive priority program property protected pull0 pull1 pulldown pullup
pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg reject_on
release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until
s_until_with scalared sequence shortint shortreal showcancelled signed small soft solve specify specparam static
string strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task this
throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union
unique unique0 unsigned until until_with untyped use uwire var vectored virtual void wait wait_order wand weak
weak0 weak1 while wildcard wire with within wone wor wreal xnor xor`;

let keywords: ReadonlySet<string> | undefined;

/** STIL ends a name at a quote; Verilog's preprocessors act on quotes, back-ticks and comment marks even in a name. */
const UNFIT = /[^!-~]|["'`\\{}]|\/(?=[/*])|\*(?=\/)|^\$/g;
/** Both languages stop at 1,024 characters. This leaves room for suffixes. */
const LONGEST_NAME = 900;

/** The name as Verilog spells it: escaped, unless it is a plain identifier. */
export function identifier(name: string): string {
  keywords ??= new Set(KEYWORDS.split(/\s+/));
  return /^[A-Za-z_][\w$]*$/.test(name) && !keywords.has(name) ? name : `\\${name} `;
}

export function fitted(name: string): string {
  return name.replace(UNFIT, '_').slice(0, LONGEST_NAME) || '_';
}

/** For a module, whose name also goes into macros and messages. */
export function plainName(name: string): string {
  return fitted(name)
    .replace(/\W/g, '_')
    .replace(/^(?=\d)/, '_');
}

/** One namespace, in which each claim gets a name of its own. */
export class NameSpace {
  private readonly taken = new Set<string>();
  private readonly suffixes = new Map<string, number>();

  claim(wanted: string): string {
    const base = fitted(wanted);
    let name = base;
    let suffix = this.suffixes.get(base) ?? 1;
    while (this.taken.has(name)) name = `${base}_${++suffix}`;
    if (suffix > 1) this.suffixes.set(base, suffix);
    this.taken.add(name);
    return name;
  }

  /** Names that are already legal are claimed first, so that a sanitised name never displaces one. */
  claimAll(wanted: readonly string[]): string[] {
    const kept = wanted.map((name) =>
      fitted(name) === name && !this.taken.has(name) ? this.claim(name) : null,
    );
    return kept.map((name, index) => name ?? this.claim(wanted[index]));
  }
}
