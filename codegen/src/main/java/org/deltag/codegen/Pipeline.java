package org.deltag.codegen;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.deltag.codegen.algebra.Derivations;
import org.deltag.codegen.algebra.IndexedKernel;
import org.deltag.codegen.emit.JavaKernel;
import org.deltag.codegen.schedule.Listing;
import org.deltag.codegen.schedule.Optimizer;
import org.deltag.codegen.schedule.Schedule;
import org.deltag.codegen.schedule.Scheduler;
import org.deltag.codegen.tensor.KernelDefinition;
import org.deltag.codegen.tensor.Program;
import org.deltag.runtime.kernel.Column;

/** The stages from a checked program to code. */
final class Pipeline {
    /** The stages recurse along chains of definitions. Only the part that is used takes memory. */
    private static final long STACK_BYTES = 1L << 30;

    private Pipeline() {}

    static Schedule schedule(Program program, KernelDefinition kernel) {
        return deep(() -> {
            IndexedKernel indexed = Derivations.derive(program, kernel);
            Listing listing = Optimizer.optimize(indexed);
            return Scheduler.schedule(listing);
        });
    }

    /** The steady stage, then the varying one. */
    static List<JavaKernel> stages(Program program, KernelDefinition kernel, Predicate<Column> varies) {
        return deep(() -> {
            Optimizer.Stages stages = Optimizer.split(Derivations.derive(program, kernel), varies);
            return List.of(
                    JavaKernel.emit(Scheduler.schedule(stages.steady())),
                    JavaKernel.emit(Scheduler.schedule(stages.varying())));
        });
    }

    private static <T> T deep(Supplier<T> work) {
        var task = new FutureTask<>(work::get);
        var thread = new Thread(null, task, "compiler", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while compiling", e);
        }
    }
}
