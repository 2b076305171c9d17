package org.deltag.codegen.tensor;

import java.util.List;
import org.deltag.runtime.io.Span;

/**
 * A kernel. In {@code Delta K}, each output has one more {@code Delta} and each of its pieces is wrapped in one.
 *
 * @param assumptions values for inputs, put in after all differentiating. One covers its input at that order of
 *     {@code Delta} alone, and also gives those further partial derivatives of it that no other covers.
 */
public record KernelDefinition(String name, List<Assignment> outputs, List<Assignment> assumptions, Span span) {}
