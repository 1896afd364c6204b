/** Verilog models of cells, in the styles that libraries use. Those that `cell-library.ts` has too do the same. */
export const MODELS = `\`timescale 1ns / 1ps
primitive pick (output y, input a, b, s);
  table 0?0:0; 1?0:1; ?01:0; ?11:1; 00x:0; 11X:1; endtable
endprimitive
primitive powered (y, a, high, low);
  output y; input a, high, low;
  table 0 1 0 : 0; 1 1 0 : 1; endtable
endprimitive
primitive \\keep$edge (q, violated, clear, set, ck, d, high);
  output q; reg q; input violated, clear, set, ck, d, high;
  table
    ? ? 1  ?   ? 1 : ? : 1; // Set overrides clear.
    ? 1 0  ?   ? 1 : ? : 0;
    ? 0 0 (01) 0 1 : ? : 0;
    ? 0 0  r   1 1 : ? : 1;
    ? 0 0  p   1 1 : 1 : 1;
    ? 0 0  n   ? 1 : ? : -;
    ? 0 0  b   * 1 : ? : -;
    ? f 0  ?   ? 1 : ? : -;
    ? 0 (?0) ? ? 1 : ? : -;
    * ? ?  ?   ? ? : ? : x;
  endtable
endprimitive
primitive keep_level (q, d, g);
  output q; reg q; input d, g;
  table 0 1 : ? : 0; 1 1 : ? : 1; ? 0 : ? : -; endtable
endprimitive
primitive doubt (q, ck);
  output q; reg q; input ck;
  table (0x) : ? : 0; (1x) : ? : 1; endtable
endprimitive

\`celldefine
module AOI21 (Y, A1, A2, B);
  output Y; input A1, A2, B;
  not (n1, A1), (n2, A2), (nb, B); and (p1, n1, nb), (p2, n2, nb); or (Y, p1, p2);
  specify if (B === 1'b0) (A1 => Y) = (0:0:0, 0:0:0); (A2, B *> Y) = 1; endspecify
endmodule
module MUX2 (Y, A, B, S);
  output Y; input A, B, S; supply1 VDD; supply0 VSS;
  pick #1 (inner, A, B, S); powered guard (Y, inner, VDD, VSS);
endmodule
module TIE (HI, LO); output HI, LO; pullup (HI); pulldown down (LO); endmodule
module DFFRS (Q, CK, D, RN, SN);
  output Q; input CK, D, RN, SN; reg notifier; supply1 VDD;
  not (set, late_RN); not (clear, SN); not (low, late_D); // It stores the complement.
  doubt (unsure, late_CK);
  \\keep$edge (state, notifier, clear, set, late_CK, low, VDD);
  not (Q, state);
  assign awake = (RN === 1'b1) && (D !== 1'bx);
  specify
    (posedge CK => (Q +: D)) = (1, 1);
    $setuphold (posedge CK &&& (awake == 1'b1), negedge D, 0:0:0, 0.1, notifier, , , late_CK, late_D);
    $setuphold (edge [01] CK, posedge D, 0, 0, notifier, awake, awake, late_CK, late_D);
    $recrem (posedge RN, posedge CK, 0, 0, notifier,,, late_RN, late_CK);
    $width (posedge CK, 1, 0, notifier);
  endspecify
endmodule
module EDFF_core (Q, CK, D, E);
  output Q; input CK, D, E;
  pick (next, Q, D, E); \\keep$edge bit0 (Q, , 1'b0, 1'b0, CK, next, 1'b1);
endmodule
module EDFF (Q, CK, D, E); output Q; input CK, D, E; EDFF_core core (.*); endmodule
module DFF (Q, QN, CK, D);
  output Q, QN; input CK, D;
  not (low, CK); keep_level (master, D, low), (Q, master, CK); not (QN, Q);
endmodule
module GATE (G, CK, E); output G; input CK, E; not (low, CK); keep_level (open, E, low); and (G, open, CK); endmodule
module TWIN (Q, QN, CK, D);
  output Q, QN; input CK, D;
  not (low, D); \\keep$edge (Q, , 1'b0, 1'b0, CK, D, 1'b1), (QN, , 1'b0, 1'b0, CK, low, 1'b1);
endmodule
module LATCH (input D, G, output reg Q); always @* if (G) Q = D; endmodule
module BROKEN (Y); output Y; wire 1; endmodule
\`endcelldefine`;
