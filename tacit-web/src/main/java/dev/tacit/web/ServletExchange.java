package dev.tacit.web;

import static java.util.Objects.requireNonNull;

import dev.tacit.TacitException;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request to a Jakarta Servlet container, and so to Spring MVC or Javalin. The servlet and the
 * filters in front of {@link Pages#serve} must support asynchronous requests.
 */
public final class ServletExchange implements Exchange {
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private volatile @Nullable AsyncContext async;

  /** Once set, the container may have given the response to another request. */
  private volatile boolean ended;

  @SuppressWarnings("exports") // only those who use servlets need their module
  public ServletExchange(HttpServletRequest request, HttpServletResponse response) {
    this.request = requireNonNull(request);
    this.response = requireNonNull(response);
  }

  @Override
  public String method() {
    return request.getMethod();
  }

  @Override
  public String path() {
    return request.getRequestURI();
  }

  @Override
  public @Nullable String query() {
    return request.getQueryString();
  }

  @Override
  public @Nullable String header(String name) {
    List<String> values = Collections.list(request.getHeaders(name));
    return values.isEmpty()
        ? null
        : String.join(name.equalsIgnoreCase("Cookie") ? "; " : ", ", values);
  }

  @Override
  public boolean isSecure() {
    return request.isSecure();
  }

  @Override
  public @Nullable String user() {
    return request.getRemoteUser();
  }

  @Override
  public void keepOpen(Runnable onEnd) {
    if (!request.isAsyncSupported()) {
      throw new TacitException(
          "A live page needs an asynchronous request. Turn on asyncSupported for the servlet that"
              + " calls Pages.serve, and for its filters.");
    }
    AsyncContext context = request.startAsync();
    context.setTimeout(0);
    context.addListener(new Ending(onEnd));
    async = context;
  }

  @Override
  public OutputStream respond(int status, Map<String, String> headers) throws IOException {
    response.setStatus(status);
    headers.forEach(
        (name, value) -> {
          if (name.equalsIgnoreCase("Set-Cookie")) {
            response.addHeader(name, value);
          } else {
            response.setHeader(name, value);
          }
        });
    return new Body(response.getOutputStream());
  }

  private void complete() {
    AsyncContext context = async;
    if (context != null && !ended) {
      ended = true;
      try {
        context.complete();
      } catch (IllegalStateException alreadyEnded) {
        // The container came first.
      }
    }
  }

  private final class Body extends OutputStream {
    private final OutputStream out;

    Body(OutputStream out) {
      this.out = out;
    }

    private OutputStream open() throws IOException {
      if (ended) {
        throw new IOException("The response has ended.");
      }
      return out;
    }

    @Override
    public void write(int value) throws IOException {
      open().write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      open().write(bytes, offset, length);
    }

    @Override
    public void flush() throws IOException {
      open().flush();
    }

    @Override
    public void close() throws IOException {
      if (async == null) {
        out.close();
      } else {
        complete();
      }
    }
  }

  private final class Ending implements AsyncListener {
    private final Runnable onEnd;

    Ending(Runnable onEnd) {
      this.onEnd = onEnd;
    }

    @Override
    public void onComplete(AsyncEvent event) {
      ended = true;
      onEnd.run();
    }

    @Override
    public void onTimeout(AsyncEvent event) {
      complete();
    }

    @Override
    public void onError(AsyncEvent event) {
      complete();
    }

    @Override
    public void onStartAsync(AsyncEvent event) {}
  }
}
