package dev.tacit.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.TacitException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One file of a schema. Files are found and decoded by the generator's rules. */
record SdlFile(String name, String text) {
  private static final int MAX_BYTES = 64 << 20;
  private static final Pattern VISIBLE_SDL =
      Pattern.compile("(?i)(?!(?:.*[/\\\\])?\\.).*\\.(?:graphqls?|gqls?|sdl)");
  private static final List<Charset> WIDE =
      Stream.of("UTF-32BE", "UTF-32LE", "UTF-16BE", "UTF-16LE").map(Charset::forName).toList();

  /** A file, or the SDL files below a folder. */
  static List<SdlFile> at(Path path) {
    if (!Files.exists(path)) {
      throw new TacitException("The schema %s does not exist.".formatted(path.toAbsolutePath()));
    }
    List<SdlFile> files = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(each -> !Files.isDirectory(each)).sorted().toList()) {
        if (file.equals(path) || VISIBLE_SDL.matcher(path.relativize(file).toString()).matches()) {
          files.add(read(file.toString(), Files.newInputStream(file)));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw unreadable(path, e);
    }
    return some(files, path);
  }

  /** The same on the class path. */
  static List<SdlFile> at(Class<?> owner, String resource) {
    URL url = owner.getResource(resource);
    if (url == null) {
      throw new TacitException(
          "%s finds no resource %s. A name without a leading slash is relative to its package."
              .formatted(owner.getName(), resource));
    }
    try {
      if (url.getProtocol().equals("file")) {
        return at(Path.of(url.toURI()));
      } else if (url.openConnection() instanceof JarURLConnection inJar
          && inJar.getJarEntry().isDirectory()) {
        return some(below(inJar.getJarFile(), inJar.getJarEntry().getName()), resource);
      }
      return some(List.of(read(resource, url.openStream())), resource);
    } catch (IOException | URISyntaxException e) {
      throw unreadable(resource, e);
    }
  }

  private static List<SdlFile> below(JarFile jar, String folder) throws IOException {
    List<SdlFile> files = new ArrayList<>();
    for (JarEntry entry : jar.stream().toList()) {
      String name = entry.getName();
      if (name.startsWith(folder)
          && VISIBLE_SDL.matcher(name.substring(folder.length())).matches()) {
        files.add(read(name, jar.getInputStream(entry)));
      }
    }
    return files;
  }

  private static SdlFile read(String name, InputStream in) throws IOException {
    try (in) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      if (in.read() >= 0) {
        throw new TacitException(name + " is larger than 64 MB, which is the limit for a schema.");
      }
      String text = new String(bytes, charset(bytes));
      return new SdlFile(name, text.replaceFirst("^\uFEFF+", "").replaceAll("\r\n?", "\n"));
    }
  }

  /** A schema starts with ASCII or a byte-order mark, which the UTF-32 decoders drop. */
  private static Charset charset(byte[] bytes) {
    for (Charset each : WIDE) {
      if (bytes.length >= 4 && new String(bytes, 0, 4, each).matches("(?s)([\uFEFF\t-~].?)?")) {
        return each;
      }
    }
    return UTF_8;
  }

  private static List<SdlFile> some(List<SdlFile> files, Object folder) {
    if (files.isEmpty()) {
      throw new TacitException(
          folder + " holds no file that ends in .graphql, .graphqls, .gql, .gqls or .sdl.");
    } else if (files.stream().allMatch(file -> file.text().isBlank())) {
      throw new TacitException(folder + " is empty. Save the schema again.");
    }
    return files;
  }

  private static TacitException unreadable(Object place, Exception cause) {
    return new TacitException("The schema %s cannot be read: %s".formatted(place, cause), cause);
  }
}
