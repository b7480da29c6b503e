package dev.tacit.benchmarks.calls;

import java.net.URI;
import java.net.http.HttpClient;

/** The clients that are compared. */
enum Contender {
  FLOOR,
  /** The floor, tuned: its HttpClient hands no work to a pool. */
  TUNED,
  SPRING,
  APOLLO,
  TACIT,
  /** Tacit on {@code java.net.http}, which carries its requests under TLS and through proxies. */
  JDK;

  Client connect(URI uri) {
    return switch (this) {
      case FLOOR -> new FloorClient(uri, HttpClient.newBuilder());
      case TUNED -> new FloorClient(uri, HttpClient.newBuilder().executor(Runnable::run));
      case SPRING -> new SpringClient(uri);
      case APOLLO -> new ApolloKotlinClient(uri);
      case TACIT -> new TacitClient(uri);
      case JDK -> new TacitClient(uri, HttpClient.newHttpClient());
    };
  }
}
