// The chip has the histogram twice.
module aexp_hist (
    input logic clk,
    input logic reset,
    input logic start,
    input logic [13:0] width,
    input logic [13:0] height,
    input logic aexp_hist_disable,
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
  histogram engine (.off(aexp_hist_disable), .*);
endmodule

module ihist (
    input logic clk,
    input logic reset,
    input logic start,
    input logic [13:0] width,
    input logic [13:0] height,
    input logic ihist_disable,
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
  histogram engine (.off(ihist_disable), .*);
endmodule
