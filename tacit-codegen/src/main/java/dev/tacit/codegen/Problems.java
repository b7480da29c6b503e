package dev.tacit.codegen;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Passes warnings on, and collects errors so that one run reports them together. */
final class Problems {
  private static final int MAX_SHOWN = 20;

  private final Consumer<String> warnings;
  private final List<String> errors = new ArrayList<>();
  private final Set<String> misread = new HashSet<>();
  private int errorCount;

  Problems(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  void warn(Location location, String message) {
    warnings.accept(location.say(message));
  }

  /** Notes a file in which U+FFFD may stand for bytes that could not be decoded. */
  void markMisread(String file) {
    misread.add(file);
  }

  boolean isMisread(Location location) {
    return misread.contains(location.file());
  }

  void error(Location location, String message) {
    error(location, () -> message);
  }

  /** For a message that is costly to make: it is made only if it will be shown. */
  void error(Location location, Supplier<String> message) {
    if (errorCount++ < MAX_SHOWN) {
      errors.add(location.say(message.get()));
    }
  }

  void throwIfAny() {
    if (errorCount > 0) {
      String more =
          errorCount > MAX_SHOWN ? "\n... and " + (errorCount - MAX_SHOWN) + " more." : "";
      throw new GeneratorException(String.join("\n", errors) + more);
    }
  }
}
