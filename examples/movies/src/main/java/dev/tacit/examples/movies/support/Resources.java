package dev.tacit.examples.movies.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The files in the jar. */
public final class Resources {
  private Resources() {}

  public static String text(String path) {
    try (InputStream file = Resources.class.getResourceAsStream(path)) {
      return new String(requireNonNull(file, path).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + path, e);
    }
  }
}
