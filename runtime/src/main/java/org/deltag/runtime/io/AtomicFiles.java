package org.deltag.runtime.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes files so that a reader, or a crash, finds either the old content or the new. */
public final class AtomicFiles {
    /** Fills a file that does not exist yet. */
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    private AtomicFiles() {}

    public static void write(Path file, String text) throws IOException {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        write(file, draft -> Files.write(draft, bytes));
    }

    public static void write(Path file, Content content) throws IOException {
        Path draft = file.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + ".tmp");
        Files.createDirectories(draft.getParent());
        try {
            content.writeTo(draft);
            try (var channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
