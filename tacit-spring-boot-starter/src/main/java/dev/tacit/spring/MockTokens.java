package dev.tacit.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.spi.Request;
import java.net.URLDecoder;
import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/** Tokens for a mock server, which only spell the user's name. */
final class MockTokens implements TokenSource {
  private static final String PREFIX = "Bearer mock-";

  @Override
  public String header(String user) {
    return PREFIX + URLEncoder.encode(user, UTF_8);
  }

  @Override
  public String origin() {
    return "mock";
  }

  @Override
  public @Nullable String userOf(Request request) {
    String header = request.headers().getOrDefault(Authorization.HEADER, "");
    return header.startsWith(PREFIX)
        ? URLDecoder.decode(header.substring(PREFIX.length()), UTF_8)
        : null;
  }
}
