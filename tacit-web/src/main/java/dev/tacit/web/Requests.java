package dev.tacit.web;

import org.jspecify.annotations.Nullable;

/** Reads the lists of names and values in a request. */
final class Requests {
  private Requests() {}

  /** A parameter of the query, not decoded: those of this module never need that. */
  static @Nullable String parameter(Exchange exchange, String name) {
    return find(exchange.query(), "&", name);
  }

  /** A parameter as a count; -1 if it is none. */
  static int number(Exchange exchange, String name) {
    String value = parameter(exchange, name);
    return value != null && value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : -1;
  }

  static @Nullable String find(@Nullable String pairs, String separator, String name) {
    for (String pair : pairs == null ? new String[0] : pairs.split(separator, -1)) {
      if (pair.strip().startsWith(name + "=")) {
        return pair.strip().substring(name.length() + 1);
      }
    }
    return null;
  }
}
