// Mesh shading, as docs/arithmetic.md describes it: a table, with four reads for each pixel.
module mesh_shading (
    input logic clk,
    input logic reset,
    input logic start,
    input logic [13:0] width,
    input logic [13:0] height,
    input logic bypass_mesh_shading,
    input logic enable,
    input logic mesh_show,
    input logic [2:0] mesh_scale,
    input logic [5:0] mesh_width,
    input logic [5:0] mesh_height,
    input logic [1:0] mesh_page_r,
    input logic [1:0] mesh_page_g,
    input logic [1:0] mesh_page_b,
    input logic [2:0] mesh_alpha_bank_r,
    input logic [2:0] mesh_alpha_bank_g,
    input logic [2:0] mesh_alpha_bank_b,
    input logic [7:0] mesh_alpha_r,
    input logic [7:0] mesh_alpha_g,
    input logic [7:0] mesh_alpha_b,
    input logic [15:0] mesh_strength,
    input logic [1:0] rggb_start,
    input logic mesh_shading_mem_write,
    input logic [11:0] mesh_shading_mem_address,
    input logic [31:0] mesh_shading_mem_data,
    input logic in_valid,
    output logic in_ready,
    input logic [19:0] in_data,
    output logic out_valid,
    input logic out_ready,
    output logic [19:0] out_data,
    output logic out_last
);
  logic [23:0] mesh[3072];
  logic [12:0] x;
  logic [12:0] y;
  wire [13:0] next_x = 14'(x) + 14'd1;
  wire [13:0] next_y = 14'(y) + 14'd1;
  wire line_ends = next_x == width;
  wire frame_ends = line_ends && next_y == height;

  wire [1:0] channel = {y[0], x[0]} ^ rggb_start;
  wire [1:0] page = channel == 0 ? mesh_page_r : channel == 3 ? mesh_page_b : mesh_page_g;
  wire [2:0] bank = channel == 0 ? mesh_alpha_bank_r : channel == 3 ? mesh_alpha_bank_b : mesh_alpha_bank_g;
  wire [7:0] alpha = channel == 0 ? mesh_alpha_r : channel == 3 ? mesh_alpha_b : mesh_alpha_g;

  wire [4:0] last_column = mesh_width > 31 ? 5'd31 : mesh_width[4:0];
  wire [4:0] last_row = mesh_height > 31 ? 5'd31 : mesh_height[4:0];
  wire [12:0] last_x = 13'(width - 14'd1);
  wire [12:0] last_y = 13'(height - 14'd1);
  wire [17:0] across = 18'(x) * 18'(last_column);
  wire [17:0] down = 18'(y) * 18'(last_row);
  wire [12:0] u = last_x == 0 ? 13'd0 : 13'({across, 8'd0} / 26'(last_x));
  wire [12:0] v = last_y == 0 ? 13'd0 : 13'({down, 8'd0} / 26'(last_y));

  wire [63:0] nodes;
  for (genvar corner = 0; corner < 4; corner++) begin : around
    wire [4:0] column = u[12:8] + 5'(corner % 2);
    wire [4:0] row = v[12:8] + 5'(corner / 2);
    wire [11:0] address = {page, 10'(row) * (10'(last_column) + 10'd1) + 10'(column)};
    wire [23:0] word = address < 3072 ? mesh[address] : 24'd0;
    wire [7:0] first = bank == 1 ? word[15:8] : word[7:0];
    wire [7:0] second = bank == 1 || bank == 4 ? word[23:16] : word[15:8];
    wire [7:0] blend = 8'((16'(alpha) * 16'(second) + (16'd256 - 16'(alpha)) * 16'(first)) >> 8);
    // In sixteenths of the specification's, since its low four bits are 0.
    wire [11:0] scaled = mesh_scale[2] ? 12'(blend) << mesh_scale[1:0] : {3'd0, blend, 1'b0} << mesh_scale[1:0];
    wire signed [12:0] beyond = 13'(scaled) - (mesh_scale[2] ? 13'd0 : 13'd256);
    wire signed [20:0] gain = 21'((29'(beyond) * $signed(29'(mesh_strength))) >>> 8) + 21'sd4096;
    wire [15:0] node = gain < 0 ? 16'd0 : gain > 21'sd65535 ? 16'hffff : gain[15:0];
    assign nodes[16*corner+:16] = node;
  end

  function automatic logic [15:0] mix(input logic [15:0] one, input logic [15:0] other, input logic [7:0] share);
    return 16'((24'(one) * (24'd256 - 24'(share)) + 24'(other) * 24'(share) + 24'd128) >> 8);
  endfunction

  wire [15:0] upper = mix(nodes[15:0], nodes[31:16], u[7:0]);
  wire [15:0] lower = mix(nodes[47:32], nodes[63:48], u[7:0]);
  wire [15:0] mixed = mix(upper, lower, v[7:0]);
  wire [19:0] sample = mesh_show ? 20'h40000 : in_data;
  wire [24:0] halves = 25'((36'(sample) * 36'(mixed)) >> 11);
  wire [23:0] rounded = halves[24:1] + 24'(halves[0]);
  wire [19:0] result = bypass_mesh_shading || !enable ? in_data : rounded > 24'hfffff ? 20'hfffff : rounded[19:0];

  wire [23:0] entry = mesh_shading_mem_data[23:0];
  always_ff @(posedge clk) begin
    if (mesh_shading_mem_write) begin
      mesh[mesh_shading_mem_address] <= entry;
    end
  end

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
