package dev.tacit.spring;

import dev.tacit.TacitException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** A mistake in the properties. Its message names the property, and holds no secret value. */
final class SetupException extends TacitException {
  private static final long serialVersionUID = 1;

  SetupException(String message) {
    super(message);
  }

  private SetupException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Runs {@code step}, and blames {@code culprit} for what Tacit refuses in it. */
  static <T> T blame(String culprit, Supplier<T> step) {
    try {
      return step.get();
    } catch (SetupException e) {
      throw e;
    } catch (TacitException e) {
      throw new SetupException(culprit + ": " + e.getMessage(), e);
    }
  }

  static void requireLibrary(
      String property, String className, String artifact, @Nullable ClassLoader loader) {
    if (!ClassUtils.isPresent(className, loader)) {
      throw new SetupException(property + " needs the dependency " + artifact + ". Add it.");
    }
  }
}
