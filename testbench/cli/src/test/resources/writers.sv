// A DMA writer as docs/arithmetic.md describes it, to try the generated bench. It takes lines of up to 1 KiB, and is not for synthesis.

module writer (
    input logic clk, reset, start, in_valid, out_ready, enable_vertical_downsample,
    input logic [13:0] width, height,
    input logic [4:0] base_mode,
    input logic [1:0] plane_select,
    input logic [31:0] line_offset,
    input logic [47:0] in_data,
    output logic in_ready, out_valid, out_last,
    output logic [31:0] out_data
);
  localparam RGB32 = 1, A2R10G10B10 = 2, RGB565 = 3, RGB24 = 4, RAW16 = 6, RAW12 = 7, AYUV = 8, Y410 = 9;
  localparam YUY2 = 10, UYVY = 11, Y210 = 12, YV12 = 14, P210_P010 = 19;
  logic [8*1024-1:0] line;
  logic [47:0] even;
  int x, y, bits, sent;
  wire halved = plane_select != 0 && enable_vertical_downsample;
  wire [15:0] a = in_data[15:0], b = in_data[31:16], c = in_data[47:32];
  wire [15:0] chroma = x % 2 == 1 ? even[47:32] : b;
  wire [15:0] first = plane_select == 2 ? c : b, second = plane_select == 2 ? b : c;

  task automatic put(input logic [15:0] sample, input int count);
    for (int i = 0; i < count; i++) line[bits+i] = sample[16-count+i];
    bits = bits + count;
  endtask

  task automatic pack;
    case (base_mode)
      RGB32, AYUV: begin put(c, 8); put(b, 8); put(a, 8); put(-1, 8); end
      A2R10G10B10: begin put(c, 10); put(b, 10); put(a, 10); put(-1, 2); end
      RGB565: begin put(c, 5); put(b, 6); put(a, 5); end
      RGB24: begin put(c, 8); put(b, 8); put(a, 8); end
      RAW16: put(a, 16);
      RAW12: put(a, 12);
      Y410: begin put(b, 10); put(a, 10); put(c, 10); put(-1, 2); end
      YUY2: begin put(a, 8); put(chroma, 8); end
      UYVY: begin put(chroma, 8); put(a, 8); end
      Y210: begin put(a, 16); put(chroma, 16); end
      default: begin
        if (plane_select == 0) put(a, base_mode == P210_P010 ? 16 : 8);
        else if (x % 2 == 0) begin
          put(first, base_mode == P210_P010 ? 16 : 8);
          if (base_mode != YV12) put(second, base_mode == P210_P010 ? 16 : 8);
        end
      end
    endcase
  endtask

  assign in_ready = !out_valid;
  assign out_data = line[32*sent+:32];
  assign out_last = sent == line_offset / 4 - 1 && y >= height - halved;

  always @(posedge clk) begin
    if (reset || start) begin
      {x, y, sent} <= 0;
      out_valid <= 0;
      bits = 0;
      line = 0;
    end else if (out_valid) begin
      if (out_ready) sent <= sent == line_offset / 4 - 1 ? 0 : sent + 1;
      if (out_ready && sent == line_offset / 4 - 1) out_valid <= 0;
    end else if (in_valid) begin
      pack;
      even <= in_data;
      x <= x == width - 1 ? 0 : x + 1;
      if (x == width - 1) begin
        y <= y + 1;
        out_valid <= !(halved && y % 2 == 1);
        bits = 0;
      end
    end
  end
endmodule

module fr_y_writer (
    input logic clk, reset, start, in_valid, out_ready, enable_vertical_downsample,
    input logic [13:0] width, height,
    input logic [4:0] base_mode,
    input logic [1:0] plane_select,
    input logic [31:0] line_offset,
    input logic [47:0] in_data,
    output logic in_ready, out_valid, out_last,
    output logic [31:0] out_data
);
  writer each (.*);
endmodule

module fr_uv_writer (
    input logic clk, reset, start, in_valid, out_ready, enable_vertical_downsample,
    input logic [13:0] width, height,
    input logic [4:0] base_mode,
    input logic [1:0] plane_select,
    input logic [31:0] line_offset,
    input logic [47:0] in_data,
    output logic in_ready, out_valid, out_last,
    output logic [31:0] out_data
);
  writer each (.*);
endmodule
