package dev.tacit.devtools;

import dev.tacit.GraphQlError;
import dev.tacit.JsonData;
import dev.tacit.spi.Interceptor.Outcome;
import dev.tacit.spi.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request that a call needed, and the attempts at it. Guarded by its operation. */
final class Round {
  final String rootFields;

  private final Limits limits;
  private final @Nullable String reason;
  private final String document;
  private final String variables;
  private final double from;
  private final List<JsonData> attempts = new ArrayList<>();
  private List<String> headers;
  private int sent;
  private @Nullable Double to;

  Round(Request request, Mask mask, @Nullable String reason, double from, Limits limits) {
    this.limits = limits;
    this.reason = reason;
    this.from = from;
    this.rootFields = limits.shorten(String.join(", ", Tokens.rootFields(request.document())));
    this.document = limits.shorten(mask.document(request.document()));
    this.variables = limits.shorten(mask.variables(request).toString());
    this.headers = List.copyOf(request.headers().keySet());
  }

  void sending(Request request) {
    headers = List.copyOf(request.headers().keySet());
    sent++;
  }

  /** An attempt that has ended. This reads nothing that changes. */
  JsonData describe(
      double start, double end, @Nullable Outcome outcome, @Nullable Throwable thrown, Mask mask) {
    Members attempt = new Members().put("from", start).put("to", end);
    if (outcome != null) {
      List<String> errors =
          outcome.errors().stream().limit(limits.rows()).map(each -> line(each, mask)).toList();
      attempt.put("status", outcome.status()).put("bytes", outcome.bytes()).put("errors", errors);
    } else if (thrown != null) {
      attempt.put("failure", limits.shorten(mask.failure(thrown)));
    }
    return attempt.json();
  }

  private String line(GraphQlError error, Mask mask) {
    String path = String.join(".", error.path().stream().map(Object::toString).toList());
    return limits.shorten((path.isEmpty() ? "" : path + " – ") + mask.message(error.message()));
  }

  void add(JsonData attempt) {
    if (attempts.size() < limits.rows()) {
      attempts.add(attempt);
    }
  }

  void end(double now) {
    to = now;
  }

  JsonData json() {
    return new Members()
        .put("reason", reason)
        .put("document", document)
        .put("variables", variables)
        .put("headers", headers)
        .put("from", from)
        .put("to", to)
        .put("sent", sent)
        .put("attempts", attempts)
        .json();
  }
}
