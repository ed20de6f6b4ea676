// The colour matrix of docs/arithmetic.md, for one pixel. Element 0 of each array is red, and the matrix is row by row.
module ccm (
    input logic bypass,
    input logic enable,
    input logic [2:0][11:0] offsets,
    input logic [2:0][11:0] gains,
    input logic [8:0][12:0] matrix,
    input logic [2:0][11:0] in,
    output logic [2:0][11:0] out
);
  logic [2:0][11:0] level;

  for (genvar c = 0; c < 3; c++) begin : colour
    wire [11:0] above = in[c] > offsets[c] ? in[c] - offsets[c] : 12'd0;
    wire [23:0] gained = (24'(above) * 24'(gains[c]) + 24'd128) >> 8;
    assign level[c] = gained > 4095 ? 12'd4095 : gained[11:0];

    wire signed [26:0] terms[3];
    for (genvar k = 0; k < 3; k++) begin : term
      wire [12:0] coefficient = matrix[3*c+k];
      wire [26:0] magnitude = 27'(level[k]) * 27'(coefficient[11:0]);
      assign terms[k] = coefficient[12] ? -magnitude : magnitude;
    end
    wire signed [26:0] sum = terms[0] + terms[1] + terms[2];
    wire signed [26:0] rounded = (sum + 27'sd128) >>> 8;
    wire [11:0] clamped = rounded < 0 ? 12'd0 : rounded > 4095 ? 12'd4095 : rounded[11:0];
    assign out[c] = enable && !bypass ? clamped : in[c];
  end
endmodule
