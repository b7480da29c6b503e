package dev.tacit.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The one file that a browser loads: this module's script, and idiomorph with its licence. */
final class Script {
  static final String NAME = "tacit.js";
  static final String TEXT =
      "(() => {\n/*! idiomorph\n"
          + read("idiomorph-LICENSE.txt")
          + "*/\n"
          + read("idiomorph-0.8.0.min.js")
          + ";\n"
          + read("patch.js")
          + read("page.js")
          + "})();\n";

  /** Part of its URL, so that it can be cached for good. */
  static final String VERSION = Integer.toHexString(TEXT.hashCode());

  private Script() {}

  private static String read(String name) {
    try (InputStream in = requireNonNull(Script.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
