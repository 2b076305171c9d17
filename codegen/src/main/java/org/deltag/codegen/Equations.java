package org.deltag.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.deltag.codegen.emit.JavaKernel;
import org.deltag.codegen.tensor.KernelDefinition;
import org.deltag.codegen.tensor.Program;
import org.deltag.codegen.tensor.Tensor;
import org.deltag.runtime.io.BadInputException;
import org.deltag.runtime.io.Sha256;
import org.deltag.runtime.kernel.Column;
import org.deltag.runtime.kernel.Kernel;
import org.deltag.runtime.kernel.KernelLibrary;
import org.deltag.runtime.kernel.Signature;
import org.deltag.runtime.load.Cache;
import org.deltag.runtime.load.JaninoLoader;

/** A checked file of equations, whose kernels are compiled when first asked for and cached on disk. Thread-safe. */
public final class Equations implements KernelLibrary {
    private record Cut(String name, List<Column> varying) {}

    private final Program program;
    private final Cache cache;
    private final String hash;
    private final Map<String, Kernel> kernels = new ConcurrentHashMap<>();
    private final Map<Cut, Stages> stages = new ConcurrentHashMap<>();

    Equations(Program program, Cache cache) {
        this.program = program;
        this.cache = cache;
        hash = Sha256.of(program.sources().stream()
                .map(source -> Sha256.of(source.text()))
                .collect(joining()));
    }

    /** Reads and checks a file. A {@link BadInputException} lists all its mistakes. */
    public static Equations load(Path file) {
        return of(Frontend.load(file));
    }

    public static Equations of(Program program) {
        return new Equations(program, Cache.standard());
    }

    @Override
    public List<String> names() {
        return program.kernels().stream().map(KernelDefinition::name).toList();
    }

    @Override
    public String hash() {
        return hash;
    }

    @Override
    public List<String> coordinates() {
        return program.tensors().values().stream()
                .filter(Tensor.Coordinate.class::isInstance)
                .map(Tensor.Coordinate.class::cast)
                .sorted(Comparator.comparingInt(Tensor.Coordinate::axis))
                .map(coordinate -> coordinate.name().name())
                .toList();
    }

    @Override
    public Kernel kernel(String name) {
        return kernels.computeIfAbsent(name, n -> loaded(java(program.kernel(n))));
    }

    @Override
    public Stages stages(String name, Predicate<Column> varies) {
        KernelDefinition definition = program.kernel(name);
        List<Column> varying =
                kernel(name).inputs().stored().stream().filter(varies).toList();
        return stages.computeIfAbsent(new Cut(name, varying), cut -> {
            List<JavaKernel> both = cached(
                    name + " varying in " + varying,
                    () -> Pipeline.stages(program, definition, Set.copyOf(varying)::contains));
            return new Stages(loaded(both.get(0)), loaded(both.get(1)));
        });
    }

    JavaKernel java(KernelDefinition kernel) {
        return cached(kernel.name(), () -> List.of(JavaKernel.emit(Pipeline.schedule(program, kernel))))
                .get(0);
    }

    private Kernel loaded(JavaKernel java) {
        return java.signature()
                .kernel(
                        () -> JaninoLoader.load(java.scalarClass(), java.scalar(), cache),
                        () -> JaninoLoader.load(java.vectorClass(), java.vector(), cache));
    }

    private List<JavaKernel> cached(String request, Supplier<List<JavaKernel>> build) {
        Map<String, byte[]> entry = cache.get(CompilerVersion.HASH + " " + hash + " " + request, () -> {
            var parts = new LinkedHashMap<String, byte[]>();
            List<JavaKernel> built = build.get();
            for (int k = 0; k < built.size(); k++) {
                parts.put("signature" + k, built.get(k).signature().text().getBytes(UTF_8));
                parts.put("scalar" + k, built.get(k).scalar().getBytes(UTF_8));
                parts.put("vector" + k, built.get(k).vector().getBytes(UTF_8));
            }
            return parts;
        });
        var found = new ArrayList<JavaKernel>();
        for (int k = 0; entry.containsKey("signature" + k); k++) {
            found.add(new JavaKernel(
                    Signature.parse(text(entry, "signature" + k)),
                    text(entry, "scalar" + k),
                    text(entry, "vector" + k)));
        }
        return found;
    }

    private static String text(Map<String, byte[]> entry, String part) {
        return new String(Objects.requireNonNull(entry.get(part)), UTF_8);
    }
}
