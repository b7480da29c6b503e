import org.jspecify.annotations.NullMarked;

/** A local page that shows what clients do. Start at {@code dev.tacit.devtools.Devtools}. */
@NullMarked
module dev.tacit.devtools {
  requires transitive dev.tacit;
  requires jdk.httpserver;

  exports dev.tacit.devtools;
}
