// White balance, as docs/arithmetic.md describes it: a point operation with one stage.
module white_balance (
    input logic clk,
    input logic reset,
    input logic start,
    input logic [13:0] width,
    input logic [13:0] height,
    input logic bypass_white_balance,
    input logic [11:0] gain_00,
    input logic [11:0] gain_01,
    input logic [11:0] gain_10,
    input logic [11:0] gain_11,
    input logic [1:0] rggb_start,
    input logic in_valid,
    output logic in_ready,
    input logic [19:0] in_data,
    output logic out_valid,
    input logic out_ready,
    output logic [19:0] out_data,
    output logic out_last
);
  logic [12:0] x;
  logic [12:0] y;
  wire [13:0] next_x = 14'(x) + 14'd1;
  wire [13:0] next_y = 14'(y) + 14'd1;
  wire line_ends = next_x == width;
  wire frame_ends = line_ends && next_y == height;

  wire [1:0] channel = {y[0], x[0]} ^ rggb_start;
  wire [11:0] gain = channel[1] ? (channel[0] ? gain_11 : gain_10) : (channel[0] ? gain_01 : gain_00);
  wire [24:0] halves = 25'((32'(in_data) * 32'(gain)) >> 7);
  wire [23:0] rounded = halves[24:1] + 24'(halves[0]);
  wire [19:0] result = bypass_white_balance ? in_data : rounded > 24'hfffff ? 20'hfffff : rounded[19:0];

  assign in_ready = !out_valid || out_ready;

  always_ff @(posedge clk) begin
    if (reset) begin
      out_valid <= 0;
    end else if (in_ready) begin
      out_valid <= in_valid;
    end
    if (start) begin
      x <= 0;
      y <= 0;
    end else if (in_valid && in_ready) begin
      x <= line_ends ? 13'd0 : next_x[12:0];
      y <= line_ends ? next_y[12:0] : y;
      out_data <= result;
      out_last <= frame_ends;
    end
  end
endmodule
