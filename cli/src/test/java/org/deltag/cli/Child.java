package org.deltag.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Another program, started in a folder. */
record Child(Process process, Path log) {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    static Child start(Path folder, Object... command) throws IOException {
        Path log = Files.createTempFile(folder, "child", ".log");
        return new Child(
                new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start(),
                log);
    }

    /** deltag in a JVM of its own. */
    static Child deltag(Path folder, List<String> jvmOptions, String... args) throws IOException {
        return start(folder, command(jvmOptions, args).toArray());
    }

    static List<String> command(List<String> jvmOptions, String... args) {
        var command = new ArrayList<>(List.of(JAVA, "-XX:+UseSerialGC", "-Djava.awt.headless=true"));
        command.addAll(List.of("--add-modules=jdk.incubator.vector", "-cp", System.getProperty("java.class.path")));
        Stream.of("deltag.home", "deltag.cache")
                .forEach(key -> command.add("-D" + key + "=" + System.getProperty(key)));
        command.addAll(jvmOptions);
        command.add(Main.class.getName());
        command.addAll(List.of(args));
        return command;
    }

    /** Whether a program is there and ends well. */
    static boolean succeeds(Path folder, Object... command) throws InterruptedException {
        try {
            return start(folder, command).outcome().status() == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    /** All that it printed, once it has ended well. */
    String output() throws IOException, InterruptedException {
        Outcome outcome = outcome();
        assertThat(outcome.status()).as(outcome.out()).isZero();
        return outcome.out();
    }

    /** Waits for its end. Both of its streams count as output. */
    Outcome outcome() throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("ended").isTrue();
            return new Outcome(process.exitValue(), new String(Files.readAllBytes(log), UTF_8), "");
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
