package dev.tacit.spring;

import dev.tacit.Tacit;

/**
 * A bean that adds to a client what properties cannot say, such as keys, declarations and list
 * rules. It runs once for each client with that query root, after the properties and in the beans'
 * order.
 *
 * @param <Q> the generated query root
 */
@FunctionalInterface
public interface TacitCustomizer<Q> {
  void customize(Tacit.Builder<Q> builder);
}
