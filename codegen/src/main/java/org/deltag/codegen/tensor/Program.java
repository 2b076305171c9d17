package org.deltag.codegen.tensor;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deltag.codegen.tensor.Index.Letter;
import org.deltag.runtime.io.SourceText;
import org.deltag.runtime.kernel.TensorName;

/**
 * A checked file with all that it imports. Everything is in a repeatable order, and a span tells which file it is from.
 *
 * @param sources the file itself, then its imports
 */
public record Program(
        List<SourceText> sources,
        List<Letter> letters,
        Map<TensorName, Tensor> tensors,
        List<KernelDefinition> kernels,
        List<Claim> claims) {

    public Tensor tensor(TensorName name) {
        return Objects.requireNonNull(tensors.get(name), name.name());
    }
}
