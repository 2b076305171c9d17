package org.deltag.codegen.evaluate;

/** An expression has no finite real value at this point. */
public final class UndefinedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UndefinedException(String operation) {
        // The search for points throws thousands of these, so they carry no stack trace.
        super(operation + " has no finite real value", null, false, false);
    }
}
