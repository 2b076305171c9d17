package org.deltag.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.deltag.codegen.algebra.Derivations;
import org.deltag.codegen.algebra.IndexedKernel;
import org.deltag.codegen.emit.JavaKernel;
import org.deltag.codegen.schedule.Listing;
import org.deltag.codegen.schedule.Optimizer;
import org.deltag.codegen.tensor.KernelDefinition;
import org.deltag.codegen.tensor.Program;
import org.deltag.runtime.io.Sha256;
import org.deltag.runtime.kernel.Column;
import org.deltag.runtime.kernel.Signature;
import org.deltag.runtime.load.Cache;

/** The stages from a checked program to code: {@link Program} → {@link IndexedKernel} → {@link Listing} → source. */
final class Pipeline {
    private final Program program;
    private final Cache cache;
    private final String hash;

    Pipeline(Program program, Cache cache) {
        this.program = program;
        this.cache = cache;
        hash = Sha256.of(program.sources().stream()
                .map(source -> Sha256.of(source.text()))
                .collect(joining()));
    }

    /** Of the text of the file and its imports. */
    String hash() {
        return hash;
    }

    Listing listing(KernelDefinition kernel) {
        return DeepStack.call(() -> Optimizer.optimize(Derivations.derive(program, kernel)));
    }

    JavaKernel java(KernelDefinition kernel) {
        return cached(kernel, "whole", indexed -> List.of(JavaKernel.emit(Optimizer.optimize(indexed))))
                .get(0);
    }

    /** The steady stage, then the varying one. */
    List<JavaKernel> stages(KernelDefinition kernel, List<Column> varying) {
        return cached(kernel, "varying " + varying, indexed -> {
            Optimizer.Stages stages = Optimizer.split(indexed, Set.copyOf(varying)::contains);
            return List.of(JavaKernel.emit(stages.steady()), JavaKernel.emit(stages.varying()));
        });
    }

    /**
     * The sources' text leads to a digest of the derived equations, and that to the code. So an unchanged file never
     * starts Symja, and an edit costs no optimizing for the kernels that it does not reach.
     */
    private List<JavaKernel> cached(
            KernelDefinition kernel, String variant, Function<IndexedKernel, List<JavaKernel>> build) {
        String request = CompilerVersion.HASH + " " + kernel.name() + " " + variant + " ";
        var memo = new AtomicReference<IndexedKernel>();
        Supplier<IndexedKernel> derived =
                () -> memo.updateAndGet(known -> known == null ? Derivations.derive(program, kernel) : known);
        Map<String, byte[]> pointer = cache.get(
                request + "source " + hash,
                () -> Map.of("digest", DeepStack.call(derived).digest().getBytes(UTF_8)));
        return decode(cache.get(
                request + "derived " + text(pointer, "digest"),
                () -> encode(DeepStack.call(() -> build.apply(derived.get())))));
    }

    private static Map<String, byte[]> encode(List<JavaKernel> kernels) {
        var entry = new LinkedHashMap<String, byte[]>();
        for (int k = 0; k < kernels.size(); k++) {
            entry.put("signature" + k, kernels.get(k).signature().text().getBytes(UTF_8));
            entry.put("scalar" + k, kernels.get(k).scalar().getBytes(UTF_8));
            entry.put("vector" + k, kernels.get(k).vector().getBytes(UTF_8));
        }
        return entry;
    }

    private static List<JavaKernel> decode(Map<String, byte[]> entry) {
        var kernels = new ArrayList<JavaKernel>();
        for (int k = 0; entry.containsKey("signature" + k); k++) {
            kernels.add(new JavaKernel(
                    Signature.parse(text(entry, "signature" + k)),
                    text(entry, "scalar" + k),
                    text(entry, "vector" + k)));
        }
        return kernels;
    }

    private static String text(Map<String, byte[]> entry, String part) {
        return new String(Objects.requireNonNull(entry.get(part)), UTF_8);
    }
}
