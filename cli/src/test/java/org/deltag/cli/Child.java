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
        var command = new ArrayList<>(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.addAll(List.of("--add-modules=jdk.incubator.vector", "-cp", System.getProperty("java.class.path")));
        command.addAll(jvmOptions);
        command.add(Main.class.getName());
        command.addAll(List.of(args));
        return start(folder, command.toArray());
    }

    /** All that it printed, once it has ended well. */
    String output() throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("ended").isTrue();
            String text = new String(Files.readAllBytes(log), UTF_8);
            assertThat(process.exitValue()).as(text).isZero();
            return text;
        } finally {
            process.destroyForcibly();
        }
    }
}
