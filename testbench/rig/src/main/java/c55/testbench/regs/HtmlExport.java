package c55.testbench.regs;

import c55.regmap.Field;
import c55.regmap.RegisterMap;
import c55.vectors.files.Numbers;
import c55.vectors.trace.RegisterText;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;

/** The register map as a page to read. */
final class HtmlExport {
    private HtmlExport() {}

    static void write(RegisterMap map, PrintWriter out) {
        out.print("<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>" + map
                + " registers</title>\n<style>body{font:15px system-ui;margin:2em auto;max-width:80em;padding:0 1em}table{border-collapse:collapse;width:100%}td,th{border-bottom:1px solid #ddd;padding:.25em .6em;text-align:left;vertical-align:top}td:nth-child(-n+5){font-family:monospace;white-space:nowrap}nav{columns:16em}nav a{display:block}</style>\n<h1>"
                + map + " registers</h1>\n<p>" + RegisterExport.NOTICE + ".</p>\n<nav>");
        map.blocks().forEach(block -> out.print("<a href=\"#" + block + "\">" + block + "</a>"));
        out.print("<a href=\"#memories\">memories</a></nav>\n");
        map.blocks().forEach(block -> table(out, map, block.name(), block.doc(), block.fields()));
        table(out, map, "memories", "", map.memories());
        out.print("</html>\n");
    }

    private static void table(PrintWriter out, RegisterMap map, String name, String doc, List<Field> fields) {
        out.print("<h2 id=\"" + name + "\">" + name + "</h2><p>" + Xml.escape(doc)
                + "</p>\n<table><tr><th>offset (ping, pong)<th>bits<th>field<th>access<th>reset<th>meaning\n");
        for (Field field : fields) {
            Stream.of(
                            Numbers.hex(field.address(), 5)
                                    + (map.bankOf(field.address()) == null
                                            ? ""
                                            : ", " + Numbers.hex(field.address() + (long) map.pongOffset(), 5)),
                            (field.lsb() + field.width() - 1) + ":" + field.lsb(),
                            field.name() + (field.length() > 1 ? "[" + field.length() + "]" : ""),
                            RegisterSheet.access(field),
                            Register.hex(field.reset()),
                            field.doc() + (field.values().isEmpty() ? "" : " - " + RegisterText.range(field)))
                    .map(cell -> "<td>" + Xml.escape(cell))
                    .reduce(String::concat)
                    .ifPresent(cells -> out.print("<tr>" + cells + "\n"));
        }
        out.print("</table>\n");
    }
}
