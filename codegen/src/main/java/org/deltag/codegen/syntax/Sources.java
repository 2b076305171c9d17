package org.deltag.codegen.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.deltag.runtime.io.BadInputException;
import org.deltag.runtime.io.Diagnostics;
import org.deltag.runtime.io.SourceText;
import org.deltag.runtime.io.Spelling;
import org.deltag.runtime.io.TextFiles;

/** A file and all that it imports, parsed. */
public final class Sources {
    /** Stands for the folder of equations in the jar. */
    private static final Path IN_JAR = Path.of("<bundled>");

    private final Diagnostics errors;
    private final List<SourceText> texts = new ArrayList<>();
    private final List<Statement> statements = new ArrayList<>();
    private final Set<Path> seen = new HashSet<>();
    private final Set<String> contents = new HashSet<>();
    private boolean complete = true;

    public Sources(SourceText root, Diagnostics errors) {
        this.errors = errors;
        Path path = asPath(root.name()).orElse(Path.of("unnamed"));
        seen.add(identity(path));
        add(root, path);
    }

    /** The file itself, then its imports. */
    public List<SourceText> texts() {
        return List.copyOf(texts);
    }

    /** The statements of all files, each file's in the place of its first import. */
    public List<Statement> statements() {
        return List.copyOf(statements);
    }

    /** Whether every import was found. */
    public boolean complete() {
        return complete;
    }

    private void add(SourceText source, Path path) {
        // A user's unchanged copy of a bundled file is that file, though its imports may be found elsewhere.
        boolean copy = !contents.add(source.text());
        if (!copy) {
            texts.add(source);
        }
        for (Statement statement : FileParser.parse(source, errors)) {
            if (statement instanceof Statement.Import wanted) {
                follow(wanted, path);
            } else if (!copy) {
                statements.add(statement);
            }
        }
    }

    private void follow(Statement.Import wanted, Path importer) {
        List<Path> candidates = asPath(wanted.path()).stream()
                .flatMap(path ->
                        Stream.of(importer.resolveSibling(path), bundled().resolve(path)))
                .toList();
        Optional<Path> found = candidates.stream().filter(Sources::exists).findFirst();
        if (found.isEmpty()) {
            String hint = Spelling.suggest(
                    wanted.path().replaceFirst(".*/", "").replaceFirst("(\\.\\w*)?$", ".tensor"),
                    candidates.stream().flatMap(Sources::neighbours).toList(),
                    "it is looked for beside this file, then among the bundled equations");
            fail(wanted, "cannot find the imported file \"" + wanted.path() + "\"", hint);
        } else if (seen.add(identity(found.get()))) {
            if (seen.size() > Limits.FILES) {
                fail(wanted, "more files than the limit of " + Limits.FILES, "merge some of them");
            } else {
                read(wanted, found.get()).ifPresent(source -> add(source, found.get()));
            }
        }
    }

    private Optional<SourceText> read(Statement.Import wanted, Path path) {
        try (InputStream inJar = path.startsWith(IN_JAR) ? Sources.class.getResourceAsStream(resource(path)) : null) {
            return Optional.of(
                    inJar == null
                            ? TextFiles.read(path, Limits.FILE_BYTES)
                            : TextFiles.read(path.toString(), inJar, Limits.FILE_BYTES));
        } catch (BadInputException e) {
            e.diagnostics().forEach(cause -> fail(wanted, "cannot import " + cause.message(), cause.hint()));
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void fail(Statement.Import wanted, String message, String hint) {
        complete = false;
        errors.add(wanted.span(), message, hint);
    }

    /** The folder on disk comes first, so that an edit there counts at once. */
    private static Path bundled() {
        return Optional.ofNullable(System.getProperty("deltag.home"))
                .map(home -> Path.of(home, "equations"))
                .filter(Files::isDirectory)
                .orElse(IN_JAR);
    }

    private static String resource(Path path) {
        return "/org/deltag/equations/" + IN_JAR.relativize(path.normalize());
    }

    private static boolean exists(Path path) {
        return path.startsWith(IN_JAR)
                ? path.toString().endsWith(".tensor") && Sources.class.getResource(resource(path)) != null
                : Files.isRegularFile(path);
    }

    private static Stream<String> neighbours(Path file) {
        try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling(""))) {
            return files.map(path -> path.getFileName().toString()).toList().stream();
        } catch (IOException e) {
            return Stream.empty();
        }
    }

    private static Path identity(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }

    private static Optional<Path> asPath(String name) {
        try {
            return Optional.of(Path.of(name));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
