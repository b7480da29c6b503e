package dev.tacit.codegen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the files that hold operations and fragments, and passes over schemas among them. */
final class DocumentFiles {
  static final int MAX_BYTES = 4 << 20;

  private static final String IGNORED = "(?:[\\s,]++|#[^\\n]*+)*+";
  private static final String DESCRIPTION =
      "(?:\"{3}(?:\\\\\"{3}|[^\"]|\"(?!\"\"))*+\"{3}|\"(?:\\\\.|[^\"\\n])*+\")";
  private static final Pattern SCHEMA_START =
      Pattern.compile(
          IGNORED + "(?:\"|(?:schema|scalar|type|interface|union|enum|input|directive|extend)\\b)");
  private static final Pattern DESCRIBED_OPERATION =
      Pattern.compile(
          IGNORED
              + "("
              + DESCRIPTION
              + ")"
              + IGNORED
              + "(?:query|mutation|subscription|fragment)\\b");

  private DocumentFiles() {}

  static List<SourceText> read(List<Path> files) {
    List<SourceText> texts = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      try (var in = Files.newInputStream(file)) {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        List<String> faults = new ArrayList<>();
        SourceText text = SourceText.decode(file.toString(), bytes, new Problems(faults::add));
        Matcher described = DESCRIBED_OPERATION.matcher(text.text());
        if (described.lookingAt()) {
          throw new GeneratorException(
              text.locate(described.start(1))
                  .say("Only a schema can have descriptions. Make this a comment, with '#'."));
        } else if (text.isJson()
            || SCHEMA_START.matcher(text.text()).lookingAt()
            || !seen.add(file.toRealPath())) {
          continue;
        } else if (bytes.length > MAX_BYTES) {
          throw new GeneratorException(
              "%s holds more than %s MB, which is the limit for a document. Split it."
                  .formatted(file, MAX_BYTES >> 20));
        } else if (!faults.isEmpty()) {
          throw new GeneratorException(
              text.locate(Math.max(0, text.text().indexOf('\uFFFD')))
                  .say("This is not valid Unicode, so it cannot be sent. Save the file as UTF-8."));
        }
        texts.add(text);
      } catch (IOException e) {
        throw GeneratorException.cannot("read", file, e);
      }
    }
    return texts;
  }
}
