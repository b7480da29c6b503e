package dev.tacit.devtools;

import dev.tacit.JsonData;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Request;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The record of one call. Secrets are masked on the way in, and times count from its start. */
final class Operation implements ClientObserver.Call {
  final long id;

  /** Guarded by the history. */
  long version;

  private final Board board;
  private final String client;
  private final ClientObserver.Kind kind;
  private final @Nullable String name;
  private final String partition;
  private final Origin origin;
  private final long watch;
  private final Instant began;
  private final List<Round> rounds = new ArrayList<>();
  private @Nullable Round latest;
  private int roundCount;
  private long bytes;
  private @Nullable Double took;
  private @Nullable String failure;
  private List<String> unread = List.of();

  /** {@code watch} is the id of the watch that it fetches for, or zero. */
  Operation(Board board, String client, ClientObserver.Start start, Origin origin, long watch) {
    this.id = board.history.nextId();
    this.board = board;
    this.client = client;
    this.kind = start.kind();
    this.name = start.name();
    this.partition = start.partition();
    this.origin = origin;
    this.watch = watch;
    this.began = board.clock.instant();
  }

  @Override
  public void round(Request request, @Nullable String reason) {
    double now = elapsed();
    Round round = new Round(request, board.secrets.of(request), reason, now, board.limits);
    update(
        () -> {
          endRound(now);
          latest = round;
          if (++roundCount <= board.limits.rows()) {
            rounds.add(round);
          }
        });
  }

  @Override
  public CompletionStage<Outcome> intercept(Request request, Chain chain) {
    Round round = latest();
    if (round == null || board.isClosed()) {
      return chain.proceed(request);
    }
    Mask mask = board.secrets.of(request); // interceptors may have added credentials
    double sent = elapsed();
    update(() -> round.sending(request));
    CompletableFuture<Outcome> reply = chain.proceed(request);
    return reply.whenComplete(
        (outcome, thrown) -> {
          JsonData attempt = round.describe(sent, elapsed(), outcome, thrown, mask);
          update(
              () -> {
                round.add(attempt);
                bytes += outcome == null ? 0 : outcome.bytes();
              });
        });
  }

  @Override
  public void end(@Nullable Throwable thrown, Supplier<List<String>> findUnread) {
    double now = elapsed();
    String message =
        thrown == null ? null : board.limits.shorten(board.secrets.recent().failure(thrown));
    update(
        () -> {
          endRound(now);
          took = now;
          failure = message;
        });
    List<String> paths = board.isClosed() ? List.of() : findUnread.get();
    update(() -> unread = paths);
  }

  private synchronized @Nullable Round latest() {
    return latest;
  }

  private void endRound(double now) {
    if (latest != null) {
      latest.end(now);
    }
  }

  private double elapsed() {
    return Duration.between(began, board.clock.instant()).toNanos() / 1e6;
  }

  private void update(Runnable change) {
    synchronized (this) {
      change.run();
    }
    board.history.changed(this);
  }

  synchronized JsonData summary() {
    return members().put("unread", unread.size()).json();
  }

  synchronized JsonData detail() {
    return members()
        .put("partition", board.secrets.partition(partition))
        .put("frames", origin.frames())
        .put("failure", failure)
        .put("unreadFields", unread)
        .put("steps", rounds.stream().map(Round::json).toList())
        .json();
  }

  private Members members() {
    return new Members()
        .put("id", id)
        .put("client", client)
        .put("kind", kind.name())
        .put("name", name)
        .put("fields", rounds.isEmpty() ? null : rounds.get(0).rootFields)
        .put("line", origin.line())
        .put("watch", watch == 0 ? null : watch)
        .put("began", began.toEpochMilli())
        .put("took", took)
        .put("failed", failure != null)
        .put("rounds", roundCount)
        .put("bytes", bytes);
  }
}
