package org.deltag.runtime.evolve;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.deltag.runtime.config.Settings;
import org.deltag.runtime.domain.PointData;
import org.deltag.runtime.kernel.KernelLibrary;

/** The table [stationary]. */
record StationaryData(KernelLibrary equations) {
    static Optional<StationaryData> read(Settings settings, double spin, Function<Path, KernelLibrary> libraries) {
        return Optional.empty();
    }

    String hash() {
        return "";
    }

    PointData solve(double inner) {
        return null;
    }
}
