package dev.tacit.internal.transport;

import static dev.tacit.internal.transport.support.Calls.json;
import static dev.tacit.internal.transport.support.Calls.messages;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.core.JsonParser;
import dev.tacit.internal.json.Json;
import dev.tacit.internal.transport.support.Calls;
import dev.tacit.internal.transport.support.TestServer;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class IncrementalTest extends WireFixture {
  private static final String MULTIPART = "multipart/mixed; boundary=\"-\"";
  private static final String PART = "\r\n---\r\nContent-Type: application/json\r\n\r\n";
  private static final String FIRST = "{'data':{'b':{'id':1},'l':[1]},'hasNext':true}";

  /** Says how it was called, and with what. */
  private static final DataReader<String> READER =
      new DataReader<>() {
        @Override
        public String read(JsonParser parser) throws IOException {
          return Json.read(parser).toString().replace('"', '\'');
        }

        @Override
        public String readPartial(JsonParser parser) throws IOException {
          return "partial " + read(parser);
        }
      };

  private final BlockingQueue<String> early = new LinkedBlockingQueue<>();

  static Stream<Arguments> formats() {
    List<String> of2022 =
        List.of(
            FIRST,
            "{'incremental':[{'path':['b'],'data':{'c':{'x':1}}},{'path':['l',1],'items':[2,3]}],'hasNext':true}",
            "{'incremental':[{'path':['b'],'data':{'c':{'y':null}},'errors':[{'message':'No y','path':['b','c','y']}]}],'hasNext':false,'extensions':{'t':1}}");
    List<String> newer =
        List.of(
            "{'data':{'b':{'id':1},'l':[1]},'pending':[{'id':'0','path':['b']},{'id':'1','path':['l']}],'hasNext':true}",
            "{'incremental':[{'id':'0','data':{'c':{'x':1}}},{'id':'1','items':[2,3]}],'completed':[{'id':'1'}],'hasNext':true}",
            "{'incremental':[{'id':'0','subPath':['c'],'data':{'y':null},'errors':[{'message':'No y','path':['b','c','y']}]}],'completed':[{'id':'0'}],'hasNext':false,'extensions':{'t':1}}");
    return Stream.of(
        arguments(of2022, true),
        arguments(of2022, false),
        arguments(newer, true),
        arguments(newer, false));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void partsAreMergedAndShownAsTheyCome(List<String> parts, boolean multipart) {
    String events = "event: next\ndata: " + String.join("\n\nevent: next\ndata: ", parts) + "\n\n";
    server.answer(
        multipart
            ? multipart(parts)
            : exchange -> exchange.stream("text/event-stream", json(events)));

    Reply<String> whole = execute().join();

    assertThat(early)
        .containsExactly(
            "partial {'b':{'id':1},'l':[1]}", "partial {'b':{'id':1,'c':{'x':1}},'l':[1,2,3]}");
    assertThat(whole.data()).isEqualTo("{'b':{'id':1,'c':{'x':1,'y':null}},'l':[1,2,3]}");
    assertThat(whole.errors())
        .singleElement()
        .satisfies(error -> assertThat(error.path()).containsExactly("b", "c", "y"));
    assertThat(whole.extensions()).hasToString(json("{'t':1}"));
  }

  @Test
  void aLongStreamIsShownInGroupsAndArrivesWhole() {
    List<String> parts = new ArrayList<>(List.of(FIRST));
    for (int i = 1; i <= 2_000; i++) {
      parts.add(
          "{'incremental':[{'path':['l',%s],'items':[7]}],'hasNext':%s}".formatted(i, i < 2_000));
    }
    server.answer(multipart(parts));

    assertThat(execute().join().data())
        .isEqualTo("{'b':{'id':1},'l':[1" + ",7".repeat(2_000) + "]}");
    assertThat(early).hasSizeBetween(300, 500).anyMatch(shown -> shown.length() > 3_500);
  }

  @Test
  void theEarlyPartDoesNotWaitForTheNextDelimiter() throws Exception {
    server.answer(
        exchange -> {
          exchange.begin(MULTIPART);
          exchange.chunk(PART + json(FIRST));
          exchange.stall();
        });
    var call = execute();

    assertThat(early.take()).isEqualTo("partial {'b':{'id':1},'l':[1]}");
    call.cancel(true);
    server.listener().awaitNoConnection();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'incremental':[{'path':['b'],'data':null,'errors':[{'message':'Lost'}]}],'hasNext':false}",
        "{'pending':[{'id':'0','path':['b']}],'completed':[{'id':'0','errors':[{'message':'Lost'}]}],'hasNext':false}"
      })
  void aFailedFragmentLeavesTheResultPartial(String last) {
    server.answer(multipart(List.of(FIRST, last)));

    Reply<String> whole = execute().join();

    assertThat(whole.data()).isEqualTo("partial {'b':{'id':1},'l':[1]}");
    assertThat(messages(whole)).containsExactly("Lost");
  }

  @Test
  void aPatchBelowANullIsDropped() {
    server.answer(
        multipart(
            List.of(
                "{'data':{'b':null},'hasNext':true}",
                "{'incremental':[{'path':['b','c'],'data':{'x':1}},{'path':[],'data':{'b':{'y':2}}}],'hasNext':false}")));

    assertThat(execute().join().data()).isEqualTo("{'b':null}");
  }

  static Stream<Arguments> badParts() {
    String misplaced = "has a part whose path is not in the data so far. Check the server.";
    return Stream.of(
        arguments(
            "{'hasNext':true}", "ends before its last part. The server or a proxy cut it off."),
        arguments("{'incremental':[{'path':['z'],'data':{}}]}", misplaced),
        arguments("{'incremental':[{'path':['l',2000000000],'items':[1]}]}", misplaced),
        arguments(
            "{'incremental':[{'id':'9','data':{}}]}",
            "has a part for an id that it did not announce. Check the server."),
        arguments(
            "{'pending':[{'id':'0','path':[]}],'hasNext':false}",
            "ends without a part that it announced. Check the server."),
        arguments("{'incremental':7}", "has a part in neither format of @defer. Check the server."),
        arguments(
            "{'incremental':[", "has a part that is not a whole JSON object. Check the server."),
        arguments("{'hasNext':true}oops", "has text between its parts. Check the server."));
  }

  @ParameterizedTest
  @MethodSource("badParts")
  void aBadPartFailsTheCall(String part, String problem) {
    server.answer(multipart(List.of(FIRST, part)));

    assertThat(Calls.failure(execute())).hasMessage("The reply from " + url + " " + problem);
  }

  private CompletableFuture<Reply<String>> execute() {
    return wire()
        .execute(
            QUERY.withIncremental(true),
            Instant.MAX,
            READER,
            new Extras<>(List.of(), false, reply -> early.add(reply.data())));
  }

  private static TestServer.Handler multipart(List<String> parts) {
    return exchange ->
        exchange.stream(MULTIPART, PART + json(String.join(PART, parts)) + "\r\n-----\r\n");
  }
}
