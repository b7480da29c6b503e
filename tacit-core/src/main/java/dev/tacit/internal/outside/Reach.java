package dev.tacit.internal.outside;

import dev.tacit.internal.store.Owner;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.store.Transaction;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The partitions that an invalidation concerns.
 *
 * @param partition null for all
 * @param family null for only that partition
 */
public record Reach(@Nullable String partition, @Nullable String family) {
  public static final Reach ALL = new Reach(null, null);

  public static Reach only(Owner owner) {
    return new Reach(owner.partition(), null);
  }

  public static Reach familyOf(Owner owner) {
    return new Reach(owner.partition(), owner.family());
  }

  /** The scopes whose marks it sets. */
  List<String> scopes() {
    return partition == null
        ? List.of("*")
        : family == null
            ? List.of("p" + partition)
            : List.of("p" + partition, "f" + Names.family(family));
  }

  /** The scopes whose marks apply to a value that a writer of {@code family} stored. */
  static List<String> scopesOver(Owner reader, String family) {
    return List.of(
        "*", "p" + reader.partition(), "f" + Names.family(reader.family()), "f" + family);
  }

  /** Applies {@code work} to those that are in memory, or come back to it with a reply. */
  void apply(Store store, Consumer<Transaction> work) {
    store.writeEvicted(work);
    if (partition == null) {
      store.writeEach(work);
    } else {
      store.writeKin(partition, family, work);
    }
  }
}
