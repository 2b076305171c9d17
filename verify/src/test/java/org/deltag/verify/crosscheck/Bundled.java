package org.deltag.verify.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.deltag.codegen.Equations;
import org.deltag.codegen.Frontend;
import org.deltag.runtime.io.SourceText;
import org.deltag.runtime.kernel.Kernel;
import org.deltag.verify.reference.Reference;

/** The project's equations, for tests. */
final class Bundled {
    static final Path FOLDER = Path.of(System.getProperty("deltag.home"), "equations");

    private static final Map<String, Equations> LOADED = new HashMap<>();

    private Bundled() {}

    static Kernel kernel(Reference reference) {
        return kernel(reference.file(), reference.kernel());
    }

    static Kernel kernel(String file, String name) {
        return LOADED.computeIfAbsent(file, key -> Equations.load(FOLDER.resolve(key)))
                .kernel(name);
    }

    /** Equations that may import the project's. */
    static Equations compile(String text) {
        return Equations.of(
                Frontend.load(new SourceText(FOLDER.resolve("test.tensor").toString(), text)));
    }

    /** Copies the equations, with one edit in one file. */
    static Path edited(Path copy, String file, String before, String after) throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            for (Path source : files.filter(Files::isRegularFile).toList()) {
                Files.copy(source, copy.resolve(source.getFileName()));
            }
        }
        String text = Files.readString(copy.resolve(file));
        assertThat(text).containsOnlyOnce(before);
        Files.writeString(copy.resolve(file), text.replace(before, after));
        return copy;
    }
}
