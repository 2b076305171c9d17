package org.deltag.codegen.emit;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;

/** Makes users' text safe in generated code. */
final class Identifiers {
    /** Names that a class may not have, or that would hide a class that generated code uses. */
    private static final Set<String> JAVA = Set.of(
            "var",
            "yield",
            "record",
            "sealed",
            "permits",
            "java",
            "jdk",
            "org",
            "Math",
            "StrictMath",
            "String",
            "Object",
            "SuppressWarnings",
            "Kernel",
            "KernelCode",
            "Signature",
            "DoubleVector",
            "VectorSpecies");

    /** Keywords of C and C++, and the functions of the C library that a kernel is at all likely to be named after. */
    private static final Pattern C =
            Pattern.compile("alignas|alignof|and|asm|auto|bitand|bitor|bool|break|case|catch|char|class|compl|concept"
                    + "|const(eval|expr|init)?|continue|decltype|default|delete|do|double|else|enum|explicit|export|extern"
                    + "|false|float|for|friend|goto|if|inline|int|long|main|mutable|namespace|new|noexcept|not|nullptr|operator"
                    + "|or|private|protected|public|register|requires|restrict|return|short|signed|sizeof|static|std|struct"
                    + "|switch|template|this|throw|true|try|type(def|id|name|of)|union|unsigned|using|virtual|void|volatile"
                    + "|while|xor|linux|unix|NULL|NAN|INFINITY|abs|div|exit|free|r?index|mem(cpy|set|cmp|chr|move)|str(n?(cpy|cat|cmp|len|dup)|r?chr|str|tok)|is(nan|inf)"
                    + "|(a?(sin|cos|tan)h?|atan2|sqrt|cbrt|exp(2|10|m1)?|log(2|10|1p|b)?|pow|erfc?|[lt]?gamma|[jy][01n]|hypot"
                    + "|f(abs|ma|max|min|mod|dim)|floor|ceil|l{0,2}(round|rint)|trunc|remainder|modf|nan|finite"
                    + "|copysign|frexp|ldexp|ilogb|scalb(l?n)?|nearbyint|next(after|toward|up|down)|remquo|sincos|significand|canonicalize)[fl]?"
                    + "|signbit|is(finite|normal|less|greater)|fpclassify|offsetof|abort|atexit|[cm]alloc|realloc|s?rand(om)?|qsort|bsearch"
                    + "|select|system|time|read|write|printf|l?l(abs|div)|u(int|long|short)");

    private Identifiers() {}

    static String c(String name) {
        String ascii = ascii(name);
        return C.matcher(ascii).matches() ? ascii + "_" : ascii;
    }

    static String java(String name) {
        String ascii = ascii(name);
        return SourceVersion.isKeyword(ascii, SourceVersion.RELEASE_17) || JAVA.contains(ascii) ? ascii + "_" : ascii;
    }

    /** File names and compilers agree on ASCII alone: Γ becomes {@code u393_}. No user's name has an underscore. */
    static String ascii(String name) {
        var text = new StringBuilder();
        name.codePoints()
                .forEach(c -> text.append(c < 128 ? Character.toString(c) : "u" + Integer.toHexString(c) + "_"));
        return text.toString();
    }

    /** Text for a comment, with all that could end it or escape from it spelled as in a URL. */
    static String comment(String text) {
        var safe = new StringBuilder();
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || "._-+ ".indexOf(b) >= 0);
            safe.append(plain ? Character.toString(b) : String.format(Locale.ROOT, "%%%02X", b));
        }
        return safe.toString();
    }
}
