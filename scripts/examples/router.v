// A two-port packet router, written for Flopwise. router.mjs maps it to assets/examples/router.v.
// A packet is bytes: address (2), length, hops left, payload, CRC (2). Its first byte comes with in_start.

module parser (
  input clk, rst_n, valid, start,
  input [7:0] data,
  output reg [15:0] address,
  output reg [7:0] length,
  output reg expired,
  output lookup, in_payload, last
);
  localparam IDLE = 0, ADDRESS = 1, LENGTH = 2, HOPS = 3, PAYLOAD = 4, CRC_HIGH = 5, CRC_LOW = 6;
  reg [2:0] state;
  reg [7:0] taken;
  assign lookup = valid && state == LENGTH;
  assign in_payload = valid && state == PAYLOAD;
  assign last = valid && state == CRC_LOW;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) {state, taken, address, length, expired} <= 0;
    else if (valid)
      case (state)
        IDLE: if (start) {address[15:8], state} <= {data, ADDRESS[2:0]};
        ADDRESS: {address[7:0], state} <= {data, LENGTH[2:0]};
        LENGTH: {length, taken, state} <= {data, 8'd1, HOPS[2:0]};
        HOPS: {expired, state} <= {data == 0, length == 0 ? CRC_HIGH[2:0] : PAYLOAD[2:0]};
        PAYLOAD: {taken, state} <= {taken + 8'd1, taken == length ? CRC_HIGH[2:0] : PAYLOAD[2:0]};
        CRC_HIGH: state <= CRC_LOW;
        default: state <= IDLE;
      endcase
endmodule

// x^16 + x^12 + x^5 + 1, a byte in each cycle.
module crc (input clk, rst_n, valid, start, input [7:0] data, output good);
  reg [15:0] sum, next;
  integer i;
  assign good = next == 0;

  always @* begin
    next = start ? 16'hffff : sum;
    for (i = 7; i >= 0; i = i - 1) next = {next[14:0], 1'b0} ^ (next[15] ^ data[i] ? 16'h1021 : 16'h0);
  end
  always @(posedge clk or negedge rst_n)
    if (!rst_n) sum <= 0;
    else if (valid) sum <= next;
endmodule

// Sixteen address prefixes. The first that matches gives the port.
module routes (
  input clk, rst_n, write, lookup,
  input [3:0] entry,
  input [15:0] value, address,
  output reg hit, port
);
  (* mem2reg *) reg [15:0] route[0:15];
  reg [15:0] covered;
  integer i;

  // A route is {prefix[11:0], width[1:0], port, enabled}.
  function covers(input [15:0] rule, input [15:0] to);
    covers = rule[0] && ((rule[15:4] ^ to[15:4]) & (12'hfff << 3 * rule[3:2])) == 0;
  endfunction

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {covered, hit, port} <= 0;
      for (i = 0; i < 16; i = i + 1) route[i] <= 0;
    end else begin
      if (write) route[entry] <= value;
      {hit, port} <= 0;
      for (i = 15; i >= 0; i = i - 1) begin
        if (lookup) covered[i] <= covers(route[i], address);
        if (covered[i]) {hit, port} <= {1'b1, route[i][1]};
      end
    end
endmodule

// A token bucket: a packet may pass when the bucket holds its length.
module shaper (input clk, rst_n, write, spend, input [15:0] value, input [7:0] length, output allows);
  reg [7:0] period, tick;
  reg [3:0] refill;
  reg [11:0] tokens;
  wire due = tick == period;
  wire [12:0] filled = tokens + (due ? refill : 4'd0);
  assign allows = tokens >= length;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) {period, tick, refill, tokens} <= 0;
    else begin
      if (write) {refill, period} <= value[11:0];
      tick <= due ? 8'd0 : tick + 8'd1;
      tokens <= spend && allows ? tokens - length : filled[12] ? 12'hfff : filled[11:0];
    end
endmodule

module queue (input clk, rst_n, push, pop, input [7:0] data, output [7:0] head, output ready, full);
  reg [7:0] slot[0:15];
  reg [4:0] front, back;
  assign head = slot[front[3:0]];
  assign ready = front != back;
  assign full = front == (back ^ 5'b10000);

  always @(posedge clk) if (push && !full) slot[back[3:0]] <= data;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) {front, back} <= 0;
    else begin
      if (push && !full) back <= back + 5'd1;
      if (pop && ready) front <= front + 5'd1;
    end
endmodule

module counters (input clk, rst_n, sent, dropped, damaged, input [1:0] select, output [11:0] count);
  reg [11:0] sends, drops, errors;
  assign count = select[1] ? errors : select[0] ? drops : sends;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) {sends, drops, errors} <= 0;
    else begin
      if (sent) sends <= sends + 12'd1;
      if (dropped) drops <= drops + 12'd1;
      if (damaged) errors <= errors + 12'd1;
    end
endmodule

module receiver (
  input clk, rst_n, in_valid, in_start,
  input [7:0] in_data,
  output reg [7:0] data,
  output [15:0] address,
  output [7:0] length,
  output expired, lookup, in_payload, last, good
);
  reg valid, start;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) {valid, start, data} <= 0;
    else {valid, start, data} <= {in_valid, in_start, in_data};

  parser u_parser (.clk, .rst_n, .valid, .start, .data, .address, .length, .expired, .lookup, .in_payload, .last);
  crc u_crc (.clk, .rst_n, .valid, .start, .data, .good);
endmodule

module router (
  input clk, rst_n, in_valid, in_start, cfg_write,
  input [7:0] in_data,
  input [4:0] cfg_address,
  input [15:0] cfg_data,
  input [1:0] out_take,
  output [7:0] out0_data, out1_data,
  output [1:0] out_ready,
  output in_stall,
  output [11:0] cfg_count
);
  reg writes;
  reg [4:0] target;
  wire [15:0] address;
  wire [7:0] data, length;
  wire [1:0] full;
  wire expired, lookup, in_payload, last, good, hit, port, allows;
  wire passes = hit && allows && !expired;
  assign in_stall = full[port];

  always @(posedge clk or negedge rst_n)
    if (!rst_n) {writes, target} <= 0;
    else {writes, target} <= {cfg_write, cfg_address};

  receiver u_rx (.clk, .rst_n, .in_valid, .in_start, .in_data, .data, .address, .length, .expired, .lookup,
                 .in_payload, .last, .good);
  routes u_routes (.clk, .rst_n, .write(writes && !target[4]), .lookup, .entry(target[3:0]), .value(cfg_data),
                   .address, .hit, .port);
  shaper u_shaper (.clk, .rst_n, .write(writes && target == 16), .spend(last && passes), .value(cfg_data), .length,
                   .allows);
  queue u_queue0 (.clk, .rst_n, .push(in_payload && passes && !port), .pop(out_take[0]), .data, .head(out0_data),
                  .ready(out_ready[0]), .full(full[0]));
  queue u_queue1 (.clk, .rst_n, .push(in_payload && passes && port), .pop(out_take[1]), .data, .head(out1_data),
                  .ready(out_ready[1]), .full(full[1]));
  counters u_counters (.clk, .rst_n, .sent(last && passes && good), .dropped(last && !passes),
                       .damaged(last && !good), .select(target[1:0]), .count(cfg_count));
endmodule
