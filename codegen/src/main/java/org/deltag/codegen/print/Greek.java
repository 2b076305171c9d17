package org.deltag.codegen.print;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Greek letters under the names that LaTeX gives them. */
final class Greek {
    private static final String NAMES =
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho"
                    + " sigma tau upsilon phi chi psi omega varsigma vartheta varphi varepsilon varpi varrho"
                    + " Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
    private static final String LETTERS = "αβγδϵζηθικλμνξπρστυϕχψωςϑφεϖϱΓΔΘΛΞΠΣΥΦΨΩ";

    /** LaTeX has no command for those that look like Latin letters. */
    private static final String UNNAMED = "οΑΒΕΖΗΙΚΜΝΟΡΤΧ";

    private static final String LOOKALIKES = "oABEZHIKMNOPTX";
    private static final Map<String, String> BY_NAME = new HashMap<>();
    private static final Map<Integer, String> COMMANDS = new HashMap<>();

    static {
        String[] names = NAMES.split(" ", -1);
        for (int k = 0; k < names.length; k++) {
            BY_NAME.put(names[k], LETTERS.substring(k, k + 1));
            COMMANDS.put(LETTERS.codePointAt(k), "\\" + names[k] + " ");
        }
        for (int k = 0; k < UNNAMED.length(); k++) {
            COMMANDS.put(UNNAMED.codePointAt(k), LOOKALIKES.substring(k, k + 1));
        }
    }

    private Greek() {}

    /** The letter of this name, or else the name itself. */
    static String letter(String name) {
        return BY_NAME.getOrDefault(name, name);
    }

    static Optional<String> latex(int letter) {
        return Optional.ofNullable(COMMANDS.get(letter));
    }
}
