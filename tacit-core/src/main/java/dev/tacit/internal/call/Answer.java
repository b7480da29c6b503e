package dev.tacit.internal.call;

import com.fasterxml.jackson.core.JsonParser;
import dev.tacit.ResponseInfo;
import dev.tacit.internal.document.Document;
import dev.tacit.internal.normalizer.Normalizer;
import dev.tacit.internal.normalizer.Result;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.transport.DataReader;
import dev.tacit.internal.transport.Reply;
import java.io.IOException;
import java.util.function.Supplier;

/**
 * A response as one caller gets it.
 *
 * @param merged whether the request also held other callers' fields
 * @param incomplete whether it came in parts, of which some are still to come or have failed. A
 *     list may then be cut short, so it is never stored.
 */
public record Answer(Result result, ResponseInfo info, boolean merged, boolean incomplete) {
  /** Checks a reply against its document, and places its errors. */
  public static Answer of(Document document, Reply<Normalizer.Parsed> reply, Stamp stamp) {
    return new Answer(
        Result.of(document.root(), reply.data(), reply.errors(), stamp, reply.executed()),
        new ResponseInfo(reply.status(), reply.headers(), reply.extensions(), reply.errors()),
        false,
        document.incremental()
            && (!reply.errors().isEmpty() || (reply.data() != null && reply.data().partial())));
  }

  boolean isFlawless() {
    return !incomplete
        && result.root() != null
        && result.errors().isEmpty()
        && result.climbs().isEmpty();
  }

  Answer shared(boolean withOthers) {
    return new Answer(result, info, withOthers, incomplete);
  }

  /** What reads the data of a reply to {@code document}. */
  public static DataReader<Normalizer.Parsed> reader(Document document, Supplier<Stamp> stamp) {
    return new DataReader<>() {
      @Override
      public Normalizer.Parsed read(JsonParser parser) throws IOException {
        return new Normalizer(stamp.get(), false).read(parser, document.root());
      }

      @Override
      public Normalizer.Parsed readPartial(JsonParser parser) throws IOException {
        return new Normalizer(stamp.get(), true).read(parser, document.root());
      }
    };
  }
}
