package org.deltag.codegen.algebra;

import java.util.List;
import java.util.Map;
import org.deltag.codegen.tensor.Assignment;
import org.deltag.codegen.tensor.KernelDefinition;

/** A kernel with all differentiating done: indexed sums of products for everything that its outputs reach. */
public record IndexedKernel(KernelDefinition source, List<Output> outputs, Map<Jet, Definition> definitions) {
    public record Output(Assignment assignment, Jet jet) {}
}
