package dev.tacit.benchmarks.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.JsonData;
import dev.tacit.benchmarks.library.Engine;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** The server's end of one connection: requests, or one user's subscription. */
@SuppressWarnings("FutureReturnValueIgnored") // a lost write is one more fault
final class FaultyConnection extends SimpleChannelInboundHandler<Object> {
  private final Channel channel;
  private final Engine engine;
  private final Faults faults;
  private final Function<String, Account> accounts;
  private String socketUser = "";
  private boolean stalled;

  FaultyConnection(
      Channel channel, Engine engine, Faults faults, Function<String, Account> accounts) {
    this.channel = channel;
    this.engine = engine;
    this.faults = faults;
    this.accounts = accounts;
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof WebSocketServerProtocolHandler.HandshakeComplete handshake) {
      socketUser = user(handshake.requestHeaders());
    }
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Object message) {
    if (message instanceof FullHttpRequest request) {
      answer(request);
    } else if (message instanceof TextWebSocketFrame frame) {
      obey(JsonData.parse(frame.text()));
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (!(cause instanceof IOException)) { // which is a client that has left
      context.fireExceptionCaught(cause);
    }
    context.close();
  }

  private void answer(FullHttpRequest request) {
    Faults.Kind fault = faults.forRequest();
    byte[] result =
        fault == Faults.Kind.RESET_BEFORE_RUN || fault == Faults.Kind.STATUS_503_BEFORE_RUN
            ? new byte[0]
            : engine.execute(
                request.content().toString(UTF_8), accounts.apply(user(request.headers())));
    switch (fault) {
      case RESET_BEFORE_RUN, RESET_AFTER_RUN -> reset();
      case STATUS_503_BEFORE_RUN -> reply(503, result, 0);
      case STATUS_502_AFTER_RUN -> reply(502, new byte[0], 0);
      case STALL -> {}
      case STALL_IN_BODY -> reply(200, result, result.length / 2);
      case CUT_BODY -> {
        reply(200, result, result.length - 1);
        channel.close();
      }
      case LATE ->
          channel
              .eventLoop()
              .schedule(
                  () -> reply(200, result, result.length),
                  faults.lateMillis(),
                  TimeUnit.MILLISECONDS);
      default -> reply(200, result, result.length);
    }
  }

  private void reply(int status, byte[] body, int sent) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1,
            HttpResponseStatus.valueOf(status),
            Unpooled.wrappedBuffer(body, 0, sent));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON)
        .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length);
    channel.writeAndFlush(response);
  }

  private void obey(JsonData message) {
    switch (message.get("type").asString()) {
      case "connection_init" -> send(Map.of("type", "connection_ack"));
      case "ping" -> send(Map.of("type", "pong"));
      case "subscribe" -> {
        Account account = accounts.apply(socketUser);
        Consumer<NoteRow> subscriber = note -> publish(message.get("id"), note);
        account.subscribers.add(subscriber);
        channel.closeFuture().addListener(closed -> account.subscribers.remove(subscriber));
      }
      default -> {}
    }
  }

  private void publish(JsonData id, NoteRow note) {
    Map<String, Object> fields =
        Map.of(
            "id",
            note.id(),
            "owner",
            note.owner(),
            "revision",
            note.revision(),
            "text",
            note.text());
    switch (faults.forEvent()) {
      case SOCKET_RESET -> reset();
      case SOCKET_STALL -> stalled = true;
      default ->
          send(
              Map.of(
                  "id", id, "type", "next", "payload", Map.of("data", Map.of("written", fields))));
    }
  }

  private void send(Map<String, Object> message) {
    if (!stalled) {
      channel.writeAndFlush(new TextWebSocketFrame(JsonData.of(message).toString()));
    }
  }

  /** Closes below the WebSocket's handler, which would say goodbye first. */
  private void reset() {
    channel.config().setOption(ChannelOption.SO_LINGER, 0);
    channel.pipeline().firstContext().close();
  }

  private static String user(HttpHeaders headers) {
    return headers.get(HttpHeaderNames.AUTHORIZATION).substring("Bearer ".length());
  }
}
