import org.jspecify.annotations.NullMarked;

/** Server-rendered pages. Start at {@code dev.tacit.web.Pages}. */
@NullMarked
module dev.tacit.web {
  requires transitive dev.tacit;
  requires static jakarta.servlet;
  requires static jdk.httpserver;

  exports dev.tacit.web;
}
