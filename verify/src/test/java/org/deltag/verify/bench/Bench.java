package org.deltag.verify.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The program behind verify/bench. Each part runs the baseline just before itself. */
public final class Bench {
    private enum Part {
        KERNELS,
        AVX2,
        C,
        RHS,
        EDIT,
        MPI
    }

    private Bench() {}

    public static void main(String[] args) throws Exception {
        boolean quick = List.of(args).equals(List.of("--quick"));
        List<Part> parts = Stream.of(Part.values())
                .filter(part ->
                        args.length == 0 || List.of(args).contains(part.name().toLowerCase(Locale.ROOT)))
                .toList();
        if (!quick && parts.size() < args.length) {
            System.err.println(
                    "usage: verify/bench [--quick | PART...], where a PART is kernels, avx2, c, rhs, edit or mpi");
            System.exit(2);
        }
        try (var programs = new Programs()) {
            for (Part part : parts) {
                Peer peer = Peer.run(programs);
                System.out.printf(
                        Locale.ROOT,
                        "%n== %s; the baseline takes %.0f ns per point, and %.1f s to generate and compile%n",
                        part.name().toLowerCase(Locale.ROOT),
                        peer.nanos(),
                        peer.seconds());
                switch (part) {
                    case KERNELS -> Kernels.all(peer);
                    case AVX2 -> Kernels.all(peer, "-XX:UseAVX=2");
                    case C -> CKernels.all(programs, peer);
                    case RHS -> Steps.threads(programs, peer);
                    case EDIT -> new Edits(programs, peer).all();
                    case MPI -> Steps.ranks(programs);
                }
            }
            if (quick || parts.contains(Part.KERNELS)) {
                Kernels.headline(Peer.run(programs));
            }
        }
    }
}
