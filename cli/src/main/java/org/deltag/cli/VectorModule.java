package org.deltag.cli;

/**
 * Adds the Vector API to a running JVM, the way the JDK adds its own management modules. The documented way,
 * {@code --add-modules}, prints a warning at every start that nothing turns off.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** The jar's manifest grants the access. */
    static void load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException e) {
            System.err.println(
                    "deltag: warning: the Vector API is not loaded\n  hint: set DELTAG_JAVA_OPTS=--add-modules="
                            + NAME);
        }
    }
}
