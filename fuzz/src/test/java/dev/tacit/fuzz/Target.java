package dev.tacit.fuzz;

import dev.tacit.TacitException;
import java.io.IOException;

/** One way for foreign bytes to reach a client. */
interface Target extends AutoCloseable {
  /** Whether the client took the input. A {@link TacitException} also says that it did not. */
  boolean take(byte[] input) throws Exception;

  /** The port of its own server on loopback, or -1. */
  default int port() {
    return -1;
  }

  @Override
  default void close() throws IOException {}
}
