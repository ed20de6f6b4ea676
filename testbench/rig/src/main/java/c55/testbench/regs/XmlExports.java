package c55.testbench.regs;

import c55.regmap.Access;
import c55.regmap.Field;
import c55.regmap.RegisterMap;
import java.io.PrintWriter;

/** The register map as CMSIS-SVD 1.3 and as IP-XACT (IEEE 1685-2014). */
final class XmlExports {
    private XmlExports() {}

    static void svd(RegisterMap map, PrintWriter out) {
        Xml xml = new Xml(out, "", "device", "schemaVersion=\"1.3\"");
        xml.text("name", Register.identifier(map))
                .text("version", 1)
                .text("description", RegisterExport.NOTICE)
                .text("addressUnitBits", 8)
                .text("width", 32)
                .text("size", 32);
        xml.open("peripherals")
                .open("peripheral")
                .text("name", Register.identifier(map))
                .text("description", "Set baseAddress to your SoC's")
                .text("baseAddress", "0x0");
        xml.open("addressBlock")
                .text("offset", 0)
                .text("size", Register.hex(map.sizeBytes()))
                .text("usage", "registers")
                .close()
                .open("registers");
        for (Register register : Register.of(map, true)) {
            xml.open("register");
            if (register.count() > 1) {
                xml.text("dim", register.count()).text("dimIncrement", 4);
            }
            xml.text("name", register.name() + (register.count() > 1 ? "[%s]" : ""))
                    .text("addressOffset", Register.hex(register.offset()))
                    .text("resetValue", Register.hex(register.reset()))
                    .open("fields");
            for (RegisterMap.Element element : register.elements()) {
                Field field = element.field();
                xml.open("field")
                        .text("name", Register.nameOf(element))
                        .text("description", field.doc())
                        .text("bitOffset", Register.lsb(element))
                        .text("bitWidth", field.width())
                        .text("access", access(field));
                values(xml, field);
                xml.close();
            }
            xml.close().close();
        }
        xml.closeAll();
    }

    static void ipXact(RegisterMap map, PrintWriter out) {
        Xml xml = new Xml(
                out, "ipxact:", "component", "xmlns:ipxact=\"http://www.accellera.org/XMLSchema/IPXACT/1685-2014\"");
        xml.text("vendor", "c55")
                .text("library", "regmap")
                .text("name", Register.identifier(map))
                .text("version", 1);
        xml.open("memoryMaps")
                .open("memoryMap")
                .text("name", "registers")
                .open("addressBlock")
                .text("name", Register.identifier(map))
                .text("description", RegisterExport.NOTICE)
                .text("baseAddress", 0)
                .text("range", map.sizeBytes())
                .text("width", 32);
        for (Register register : Register.of(map, true)) {
            xml.open("register")
                    .text("name", register.name())
                    .text("dim", register.count() > 1 ? register.count() : "")
                    .text("addressOffset", "'h" + Integer.toHexString(register.offset()))
                    .text("size", 32);
            for (RegisterMap.Element element : register.elements()) {
                Field field = element.field();
                xml.open("field")
                        .text("name", Register.nameOf(element))
                        .text("description", field.doc())
                        .text("bitOffset", Register.lsb(element));
                xml.open("resets")
                        .open("reset")
                        .text("value", "'h" + Integer.toHexString(field.reset()))
                        .close()
                        .close();
                xml.text("bitWidth", field.width())
                        .text("volatile", field.access() != Access.RW)
                        .text("access", access(field));
                values(xml, field);
                xml.close();
            }
            xml.close();
        }
        xml.closeAll();
    }

    private static String access(Field field) {
        return field.access() == Access.RO ? "read-only" : "read-write";
    }

    private static void values(Xml xml, Field field) {
        if (!field.values().isEmpty() && !field.bitFlags()) {
            xml.open("enumeratedValues");
            RegisterExport.forEachValue(field, (name, number) -> xml.open("enumeratedValue")
                    .text("name", name)
                    .text("value", number)
                    .close());
            xml.close();
        }
    }
}
