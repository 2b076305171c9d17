package org.deltag.codegen.syntax;

import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.deltag.runtime.io.SourceText;
import org.deltag.runtime.io.Span;

/** Turns ANTLR's positions, which count code points, into spans, which count chars. */
final class Places {
    private final SourceText source;
    private final int[] offsets;

    Places(SourceText source) {
        this.source = source;
        String text = source.text();
        offsets = IntStream.rangeClosed(0, text.length())
                .filter(k -> k == 0 || k == text.length() || text.codePointAt(k - 1) <= Character.MAX_VALUE)
                .toArray();
    }

    Span of(Token first, Token last) {
        return source.span(offsets[first.getStartIndex()], offsets[last.getStopIndex() + 1]);
    }

    Span of(Token token) {
        return of(token, token);
    }

    Span of(ParserRuleContext rule) {
        return of(rule.getStart(), rule.getStop());
    }

    /** The empty span just past a token. */
    Span after(Token token) {
        int end = of(token).end();
        return source.span(end, end);
    }
}
