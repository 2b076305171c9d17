package org.deltag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Skips a test whose outside program is missing, and says so. CI installs them all, and there a missing one fails. */
final class Needs {
    private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

    private Needs() {}

    static void program(Path folder, String test, String name, Object... probe) throws InterruptedException {
        boolean found = Child.succeeds(folder, probe);
        if (Boolean.getBoolean("deltag.allTools")) {
            assertThat(found).as(name + " is installed").isTrue();
        } else if (!found && REPORTED.add(test)) {
            System.out.println("Skipping " + test + ": it needs " + name);
        }
        assumeTrue(found, "needs " + name);
    }
}
