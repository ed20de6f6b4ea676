// A zone-weighted 1024-bin histogram, written from the uAPI header's description.
// One pixel is taken at each clock on which `valid` is high.
module histogram (
    input logic clk,
    input logic clear,
    input logic valid,
    input logic [15:0] x, y, width, height,
    input logic [19:0] sample,
    input logic [2:0] skip_x, skip_y, plane_mode,
    input logic offset_x, offset_y,
    input logic [3:0] scale_bottom, scale_top,
    input logic [7:0] zones_across, zones_down,
    output logic [7:0] zone,
    input logic [3:0] weight,
    input logic [9:0] read_bin,
    output logic [15:0] packed_count,
    output logic [31:0] total_pixels, counted_pixels
);
  logic [39:0] counts[1024];

  function automatic int period(input int code);
    return code < 5 ? code + 1 : code == 5 ? 8 : 9;
  endfunction

  // A 4-bit exponent over a 12-bit mantissa, with a hidden one unless the exponent is 0.
  function automatic logic [15:0] pack(input logic [39:0] count);
    if (count < 40'd8192) return {4'd0, count[12:1]};
    for (int e = 1; e < 16; e++) if (count >> e < 40'd8192) return {4'(e), 12'(count >> e)};
    return 16'hffff;
  endfunction

  // When every row counts, offset_y is the column offset of odd rows.
  wire first_column = skip_y == 0 && y[0] ? offset_y : offset_x;
  wire in_row = skip_y == 0 || int'(y) % period(int'(skip_y)) == int'(offset_y);
  wire taken = in_row && int'(x) % period(int'(skip_x) + 1) == int'(first_column);

  wire [1:0] plane = {y[0], x[0]};
  wire in_focus = plane == plane_mode[1:0];
  wire [9:0] bin = plane_mode[2] ? {!in_focus, sample[19:11]} : plane_mode == 1 ? {plane, sample[19:12]} : sample[19:10];

  assign zone = 8'(int'(y) * zones_down / int'(height) * zones_across + int'(x) * zones_across / int'(width));
  assign packed_count = pack(counts[read_bin]);

  always_ff @(posedge clk)
    if (clear) begin
      counts <= '{default: 0};
      total_pixels <= 0;
      counted_pixels <= 0;
    end else if (valid && taken) begin
      counts[bin] <= counts[bin] + (40'(weight) << (sample[19] ? scale_top : scale_bottom));
      total_pixels <= total_pixels + 1;
      counted_pixels <= counted_pixels + 32'(weight != 0);
    end
endmodule
