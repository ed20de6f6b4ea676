package c55.testbench.regs;

import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Deque;

/** Writes indented XML, escaping all text. */
final class Xml {
    private final PrintWriter out;
    private final Deque<String> open = new ArrayDeque<>();
    private final String prefix;

    /** {@code attributes} of the root are markup, and are written as they are. */
    Xml(PrintWriter out, String prefix, String root, String attributes) {
        this.out = out;
        this.prefix = prefix;
        out.print("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<" + prefix + root + " " + attributes + ">\n");
        open.push(root);
    }

    static String escape(Object text) {
        return text.toString()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    Xml open(String element) {
        out.print(" ".repeat(open.size()) + "<" + prefix + element + ">\n");
        open.push(element);
        return this;
    }

    /** An element with text, or nothing if the text is empty. */
    Xml text(String element, Object text) {
        if (!text.toString().isEmpty()) {
            out.print(" ".repeat(open.size()) + "<" + prefix + element + ">" + escape(text) + "</" + prefix + element
                    + ">\n");
        }
        return this;
    }

    Xml close() {
        String element = open.pop();
        out.print(" ".repeat(open.size()) + "</" + prefix + element + ">\n");
        return this;
    }

    void closeAll() {
        while (!open.isEmpty()) {
            close();
        }
    }
}
