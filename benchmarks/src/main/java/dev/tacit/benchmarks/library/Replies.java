package dev.tacit.benchmarks.library;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Executes a body once for each edition, and from then on answers it from memory. A path below
 * {@code /changing} alternates between the editions. All connections share one thread.
 */
@ChannelHandler.Sharable
final class Replies extends SimpleChannelInboundHandler<FullHttpRequest> {
  private record Key(String body, Edition edition) {}

  private final BiFunction<String, Edition, byte[]> engine;
  private final Map<Key, ByteBuf> known = new HashMap<>();
  private final Map<String, Edition> lastByPath = new HashMap<>();
  private int open;
  private volatile int peak;

  Replies(BiFunction<String, Edition, byte[]> engine) {
    this.engine = engine;
  }

  /** The most connections that were open at once. */
  int peak() {
    return peak;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    peak = Math.max(peak, ++open);
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    open--;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // the client notices a reply that was not written
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    Key key = new Key(request.content().toString(StandardCharsets.UTF_8), edition(request.uri()));
    ByteBuf body = known.computeIfAbsent(key, this::execute).retainedDuplicate();
    FullHttpResponse response =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK, body);
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON)
        .setInt(HttpHeaderNames.CONTENT_LENGTH, body.readableBytes());
    context.writeAndFlush(response);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (!(cause instanceof IOException)) { // which is a client that has left
      context.fireExceptionCaught(cause);
    }
    context.close();
  }

  private Edition edition(String path) {
    return path.startsWith("/changing")
        ? lastByPath.merge(path, Edition.FIRST, (last, first) -> last.other())
        : Edition.FIRST;
  }

  private ByteBuf execute(Key key) {
    byte[] result = engine.apply(key.body(), key.edition());
    return Unpooled.directBuffer(result.length).writeBytes(result);
  }
}
