package dev.tacit.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * Calls {@link Pages#serve}. Map it to {@code /_tacit/*}, with asynchronous requests turned on.
 * Javalin needs it, as it ends a response when a handler returns. Thread-safe.
 */
@SuppressWarnings("exports") // only those who use servlets need their module
public final class PagesServlet extends HttpServlet {
  private static final long serialVersionUID = 1;

  private final transient Pages pages;

  public PagesServlet(Pages pages) {
    this.pages = requireNonNull(pages);
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    pages.serve(new ServletExchange(request, response));
  }
}
