package org.deltag.runtime.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The one place where users' text files are decoded. */
public final class TextFiles {
    private TextFiles() {}

    public static SourceText read(Path file, long maxBytes) {
        try {
            if (Files.size(file) > maxBytes) {
                throw new BadInputException(file + ": larger than the limit of " + maxBytes + " bytes", "");
            }
            return new SourceText(file.toString(), Files.readString(file, StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read", "");
        }
    }
}
