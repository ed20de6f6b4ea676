// A 1024-bin histogram, as docs/arithmetic.md describes it. It clears its memory, counts a frame, and sends two bins a word.
module histogram (
    input logic clk,
    input logic reset,
    input logic start,
    input logic [13:0] width,
    input logic [13:0] height,
    input logic off,
    input logic [2:0] skip_x,
    input logic offset_x,
    input logic [2:0] skip_y,
    input logic offset_y,
    input logic [3:0] scale_bottom,
    input logic [3:0] scale_top,
    input logic [2:0] plane_mode,
    input logic [7:0] nodes_used_horiz,
    input logic [7:0] nodes_used_vert,
    input logic zones_weight_write,
    input logic [7:0] zones_weight_address,
    input logic [3:0] zones_weight_data,
    input logic in_valid,
    output logic in_ready,
    input logic [19:0] in_data,
    output logic out_valid,
    input logic out_ready,
    output logic [31:0] out_data,
    output logic out_last
);
  // The top bit says that a bin has overflowed.
  logic [28:0] counts[1024];
  logic [3:0] weights[225];
  logic clearing;
  logic [9:0] cleared;
  logic [8:0] sent;
  logic [3:0] column_phase;
  logic [3:0] row_phase;
  logic [12:0] x;
  logic [12:0] y;
  wire [13:0] next_x = 14'(x) + 14'd1;
  wire [13:0] next_y = 14'(y) + 14'd1;
  wire line_ends = next_x == width;
  wire frame_ends = line_ends && next_y == height;

  wire [3:0] last_column_phase = skip_x < 4 ? 4'(skip_x) + 4'd1 : skip_x == 4 ? 4'd7 : 4'd8;
  wire [3:0] last_row_phase = skip_y < 5 ? 4'(skip_y) : skip_y == 5 ? 4'd7 : 4'd8;
  wire picked = skip_y == 0 ? column_phase == 4'(y[0] ? offset_y : offset_x) : column_phase == 4'(offset_x) && row_phase == 4'(offset_y);

  wire [3:0] across = nodes_used_horiz > 15 ? 4'd15 : nodes_used_horiz[3:0];
  wire [3:0] down = nodes_used_vert > 15 ? 4'd15 : nodes_used_vert[3:0];
  wire [16:0] scaled_x = 17'(x) * 17'(across);
  wire [16:0] scaled_y = 17'(y) * 17'(down);
  wire [3:0] zone_column = 4'(scaled_x / 17'(width));
  wire [3:0] zone_row = 4'(scaled_y / 17'(height));
  wire [7:0] zone = 8'(zone_row) * 8'(across) + 8'(zone_column);

  wire [9:0] level = in_data[19:10];
  wire [1:0] position = {y[0], x[0]};
  wire [9:0] bin = plane_mode[2] ? {position != plane_mode[1:0], level[9:1]} : plane_mode == 1 ? {position, level[9:2]} : level;
  wire [18:0] step = 19'(weights[zone]) << (level[9] ? scale_top : scale_bottom);
  wire [28:0] count = counts[bin];
  wire [28:0] sum = count[28] ? count : count + 29'(step);

  function automatic logic [15:0] pack(input logic [28:0] value);
    logic [15:0] word;
    word = 16'(value[12:1]);
    for (int e = 1; e < 16; e++) if (value[12+e]) word = {4'(e), 12'(value >> e)};
    return value[28] ? 16'hffff : word;
  endfunction

  wire [15:0] even = pack(counts[{sent, 1'b0}]);
  wire [15:0] odd = pack(counts[{sent, 1'b1}]);
  assign in_ready = !clearing;
  assign out_data = {odd, even};
  assign out_last = sent == 511;

  always_ff @(posedge clk) begin
    if (zones_weight_write) begin
      weights[zones_weight_address] <= zones_weight_data;
    end
    if (reset) begin
      out_valid <= 0;
    end else if (start) begin
      clearing <= 1;
      cleared <= 0;
      sent <= 0;
      x <= 0;
      y <= 0;
      column_phase <= 0;
      row_phase <= 0;
    end else if (clearing) begin
      counts[cleared] <= 0;
      cleared <= cleared + 10'd1;
      clearing <= cleared != 1023;
    end else if (in_valid) begin
      if (!off && picked && across != 0 && down != 0) begin
        counts[bin] <= sum;
      end
      x <= line_ends ? 13'd0 : next_x[12:0];
      y <= line_ends ? next_y[12:0] : y;
      column_phase <= line_ends || column_phase == last_column_phase ? 4'd0 : column_phase + 4'd1;
      row_phase <= !line_ends ? row_phase : row_phase == last_row_phase ? 4'd0 : row_phase + 4'd1;
      out_valid <= frame_ends;
    end else if (out_valid && out_ready) begin
      sent <= sent + 9'd1;
      out_valid <= !out_last;
    end
  end
endmodule
