package org.deltag.codegen.emit;

/** A file that an emitter made, header and all. */
public record GeneratedFile(String name, String text) {
    static GeneratedFile of(String name, Origin origin, String body) {
        return new GeneratedFile(name, origin.header(name) + body);
    }
}
