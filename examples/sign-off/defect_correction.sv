// Defect correction, as docs/arithmetic.md describes it: a 5x5 window on four lines of memory.
// It steps through a frame that is two pixels wider and taller, and sends the pixel two to the left and two up.
module defect_correction (
    input logic clk,
    input logic reset,
    input logic start,
    input logic [13:0] width,
    input logic [13:0] height,
    input logic bypass_raw_frontend,
    input logic dp_enable,
    input logic show_dynamic_defect_pixel,
    input logic dark_disable,
    input logic bright_disable,
    input logic [11:0] dp_slope,
    input logic [11:0] dp_threshold,
    input logic in_valid,
    output logic in_ready,
    input logic [19:0] in_data,
    output logic out_valid,
    input logic out_ready,
    output logic [19:0] out_data,
    output logic out_last
);
  logic [19:0] two_up[16384];
  logic [19:0] four_up[16384];
  logic [13:0] x;
  logic [13:0] y;
  logic running;
  // The centre row at the last four columns, and the rows above and below it at the last two.
  logic [19:0] back1;
  logic [19:0] back2;
  logic [19:0] back3;
  logic [19:0] back4;
  logic [19:0] above1;
  logic [19:0] above2;
  logic [19:0] below1;
  logic [19:0] below2;

  wire inside_frame = x < width && y < height;
  wire has_room = !out_valid || out_ready;
  wire steps = running && has_room && (in_valid || !inside_frame);
  wire line_ends = x == width + 14'd1;
  wire frame_ends = line_ends && y == height + 14'd1;
  assign in_ready = running && has_room && inside_frame;

  wire [13:0] address = {y[0], x[12:0]};
  wire [19:0] middle = two_up[address];
  wire [19:0] oldest = four_up[address];
  wire [19:0] above = y == 2 ? in_data : y == 3 ? middle : oldest;
  wire [19:0] below = y == height ? middle : y > height ? oldest : in_data;
  wire [19:0] left = x == 2 ? middle : x == 3 ? back2 : back4;
  wire [19:0] right = x == width ? back2 : x > width ? back4 : middle;

  wire [19:0] low_across = left < right ? left : right;
  wire [19:0] low_down = above2 < below2 ? above2 : below2;
  wire [19:0] high_across = left > right ? left : right;
  wire [19:0] high_down = above2 > below2 ? above2 : below2;
  wire [19:0] low = low_across < low_down ? low_across : low_down;
  wire [19:0] high = high_across > high_down ? high_across : high_down;
  wire [11:0] spread = 12'((high - low) >> 8);
  wire [23:0] margin = 24'({dp_threshold, 8'd0}) + ((24'(spread) * 24'(dp_slope)) >> 1);
  wire runs = !bypass_raw_frontend && dp_enable;
  wire hot = runs && !bright_disable && 24'(back2) > 24'(high) + margin;
  wire dead = runs && !dark_disable && 24'(back2) + margin < 24'(low);
  wire [19:0] result = !hot && !dead ? back2 : show_dynamic_defect_pixel ? 20'hfffff : hot ? high : low;

  always_ff @(posedge clk) begin
    if (reset) begin
      out_valid <= 0;
    end else if (has_room) begin
      out_valid <= steps && x >= 2 && y >= 2;
    end
    if (reset) begin
      running <= 0;
    end else if (start) begin
      running <= 1;
      x <= 0;
      y <= 0;
    end else if (steps) begin
      running <= !frame_ends;
      x <= line_ends ? 14'd0 : x + 14'd1;
      y <= line_ends ? y + 14'd1 : y;
      back1 <= middle;
      back2 <= back1;
      back3 <= back2;
      back4 <= back3;
      above1 <= above;
      above2 <= above1;
      below1 <= below;
      below2 <= below1;
      out_data <= result;
      out_last <= frame_ends;
    end
    if (steps && inside_frame) begin
      two_up[address] <= in_data;
      four_up[address] <= middle;
    end
  end
endmodule
