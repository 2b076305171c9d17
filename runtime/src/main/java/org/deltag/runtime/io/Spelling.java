package org.deltag.runtime.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

/** Guesses what a misspelt word was meant to be. */
public final class Spelling {
    private static final int LONGEST_WORD = 100;

    private Spelling() {}

    /** "did you mean …?" if a known word is close, and else the other hint. */
    public static String suggest(String word, Collection<String> known, String otherwise) {
        return closest(word, known).map(best -> "did you mean '" + best + "'?").orElse(otherwise);
    }

    public static Optional<String> closest(String word, Collection<String> known) {
        if (word.length() > LONGEST_WORD) {
            return Optional.empty();
        }
        int edits = word.length() == 1 ? 0 : Math.min(3, (word.length() + 3) / 4);
        return known.stream()
                .filter(other -> Math.abs(other.length() - word.length()) <= edits)
                .filter(other -> distance(word, other) <= edits)
                .min(Comparator.comparingInt((String other) -> distance(word, other))
                        .thenComparing(other -> other.charAt(0) != word.charAt(0))
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** Insertions, deletions, changes and swaps of neighbours that turn one word into the other, case aside. */
    private static int distance(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int p = 0; p <= from.length(); p++) {
            for (int q = 0; q <= to.length(); q++) {
                if (p == 0 || q == 0) {
                    cost[p][q] = p + q;
                    continue;
                }
                int change = cost[p - 1][q - 1] + (same(from, p, to, q) ? 0 : 1);
                cost[p][q] = Math.min(change, 1 + Math.min(cost[p - 1][q], cost[p][q - 1]));
                if (p > 1 && q > 1 && same(from, p, to, q - 1) && same(from, p - 1, to, q)) {
                    cost[p][q] = Math.min(cost[p][q], 1 + cost[p - 2][q - 2]);
                }
            }
        }
        return cost[from.length()][to.length()];
    }

    private static boolean same(String from, int p, String to, int q) {
        return from.regionMatches(true, p - 1, to, q - 1, 1);
    }
}
