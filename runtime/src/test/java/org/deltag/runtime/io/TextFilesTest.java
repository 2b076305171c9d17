package org.deltag.runtime.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    private static String read(byte[] bytes) throws IOException {
        return TextFiles.read("file", new ByteArrayInputStream(bytes), 200).text();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void decodesUnicodeWithOrWithoutAMark(String name) throws IOException {
        for (String mark : new String[] {"", "\uFEFF"}) {
            assertThat(read((mark + "let α = 1\r\n# 🌀\rend\n").getBytes(Charset.forName(name))))
                    .isEqualTo("let α = 1\n# 🌀\nend\n");
        }
    }

    @Test
    void fallsBackToTheWindowsCodePageOnlyWhereNothingIsUtf8() throws IOException {
        assertThat(read("# Schrödinger –".getBytes(Charset.forName("windows-1252"))))
                .isEqualTo("# Schrödinger –");
        byte[] damaged = "α # x".getBytes(StandardCharsets.UTF_8);
        damaged[damaged.length - 1] = (byte) 0xF6;
        assertThat(read(damaged)).isEqualTo("α # \uFFFD");
    }

    @Test
    void refusesBinaryAndOversizedFiles() {
        assertThatThrownBy(() -> read(new byte[100])).hasMessageContaining("not a text file");
        assertThatThrownBy(() -> read(new byte[201])).hasMessageContaining("limit of 200 bytes");
    }
}
