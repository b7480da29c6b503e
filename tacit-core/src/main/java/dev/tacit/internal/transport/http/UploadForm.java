package dev.tacit.internal.transport.http;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.Upload;
import dev.tacit.internal.transport.Operation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The body of a GraphQL multipart request. Files are opened one at a time, as they are sent. */
final class UploadForm implements AutoCloseable {
  /** Fixed text, then a file unless this is the end. */
  private record Section(String text, @Nullable Upload file) {}

  private final String boundary = "tacit-" + UUID.randomUUID();
  private final List<Section> sections = new ArrayList<>();
  private volatile InputStream current = InputStream.nullInputStream();
  private volatile @Nullable TacitException failure;
  private volatile boolean closed;

  UploadForm(Operation operation) {
    Map<Upload, List<String>> paths = new LinkedHashMap<>();
    operation
        .request()
        .uploads()
        .forEach((path, file) -> paths.computeIfAbsent(file, any -> new ArrayList<>()).add(path));
    Map<String, List<String>> map = new LinkedHashMap<>();
    paths.values().forEach(places -> map.put(Integer.toString(map.size()), places));

    String text = head("operations") + "\r\n\r\n" + JsonData.of(operation.parameters()) + "\r\n";
    text += head("map") + "\r\n\r\n" + JsonData.of(map) + "\r\n";
    for (Upload file : paths.keySet()) {
      text +=
          "%s; filename=\"%s\"\r\nContent-Type: %s\r\n\r\n"
              .formatted(
                  head(Integer.toString(sections.size())),
                  escape(file.fileName()),
                  file.contentType());
      sections.add(new Section(text, file));
      text = "\r\n";
    }
    sections.add(new Section(text + "--" + boundary + "--\r\n", null));
  }

  String contentType() {
    return "multipart/form-data; boundary=" + boundary;
  }

  /** Fails before anything is sent if a file is missing. */
  BodyPublisher publisher() {
    long length = 0;
    boolean known = true;
    for (Section section : sections) {
      long size = section.file == null ? 0 : sizeOf(section.file);
      known &= size >= 0;
      length += section.text.getBytes(StandardCharsets.UTF_8).length + size;
    }
    BodyPublisher content = BodyPublishers.ofInputStream(Content::new);
    return known ? BodyPublishers.fromPublisher(content, length) : content;
  }

  /** Throws if the request broke off because a file could not be read. */
  void check() {
    TacitException own = failure;
    if (own != null) {
      throw own;
    }
  }

  @Override
  public void close() {
    closed = true;
    try {
      current.close();
    } catch (IOException e) {
      System.getLogger("dev.tacit").log(System.Logger.Level.DEBUG, "An upload did not close.", e);
    }
  }

  private String head(String name) {
    return "--" + boundary + "\r\nContent-Disposition: form-data; name=\"" + name + '"';
  }

  private static long sizeOf(Upload file) {
    try {
      return file.size();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static TacitException unreadable(Upload file, Exception cause) {
    return new TacitException(
        "Cannot read the upload \"" + escape(file.fileName()) + "\": " + cause, cause);
  }

  /** As browsers do, and also the backslash, which some servers read as an escape. */
  private static String escape(String name) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c == '"' || c == '\\' || c < ' ' || c == 0x7F) {
        escaped.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }

  /** Fails unchecked, since some JDKs take an IOException for the end of the body. */
  private final class Content extends InputStream {
    private final Iterator<Section> rest = sections.iterator();
    private InputStream piece = InputStream.nullInputStream();
    private @Nullable Upload file;
    private boolean inText;

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      try {
        int count = piece.read(into, offset, length);
        while (count < 0 && advance()) {
          count = piece.read(into, offset, length);
        }
        return count;
      } catch (IOException | RuntimeException e) {
        if (file != null && !closed) {
          failure = unreadable(file, e);
        }
        throw new UncheckedIOException(new IOException("The upload broke off.", e));
      }
    }

    private boolean advance() throws IOException {
      if (inText && file != null) {
        piece = file.open();
        inText = false;
      } else if (rest.hasNext()) {
        piece.close();
        Section section = rest.next();
        piece = new ByteArrayInputStream(section.text.getBytes(StandardCharsets.UTF_8));
        file = section.file;
        inText = true;
      } else {
        return false;
      }
      current = piece;
      if (closed) {
        piece.close();
        throw new IOException("The request has ended.");
      }
      return true;
    }
  }
}
