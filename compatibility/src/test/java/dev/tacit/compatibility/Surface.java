package dev.tacit.compatibility;

import com.tngtech.archunit.core.domain.JavaAnnotation;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/** What one module offers to programs, as sorted lines that each stand on their own. */
final class Surface {
  private static final Pattern TYPE = Pattern.compile("(?:class|interface) ([\\w.$]+)");
  private static final Pattern COMMON_PACKAGE =
      Pattern.compile("java\\.(lang|util)\\.(function\\.)?(?=[A-Z])");

  private final Path classes;
  private final JavaClasses types;
  private final Set<String> lines = new TreeSet<>();

  private Surface(Path classes) {
    this.classes = classes;
    this.types = new ClassFileImporter().importPath(classes);
  }

  static List<String> of(Path classes) throws IOException {
    Surface surface = new Surface(classes);
    surface.addSignatures();
    surface.addFlags();
    surface.addPluginOptions();
    surface.addSpringProperties();
    return List.copyOf(surface.lines);
  }

  private void addSignatures() {
    List<String> arguments = new ArrayList<>(List.of("-protected", "-constants"));
    types.stream()
        .filter(Surface::isVisible)
        .map(type -> classes.resolve(type.getName().replace('.', '/') + ".class").toString())
        .forEach(arguments::add);
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    if (ToolProvider.findFirst("javap")
            .orElseThrow()
            .run(out, out, arguments.toArray(new String[0]))
        != 0) {
      throw new IllegalStateException(text.toString());
    }
    String owner = "";
    for (String line : text.toString().lines().toList()) {
      String brief =
          COMMON_PACKAGE
              .matcher(line)
              .replaceAll("")
              .replaceAll("[{;]$", "")
              .replace(", ", ",")
              .replace("synchronized ", "")
              .strip();
      Matcher type = TYPE.matcher(line);
      if (line.endsWith("{") && type.find()) {
        owner = type.group(1);
        lines.add(owner + " is " + brief.replace(" " + owner, ""));
      } else if (line.endsWith(";") && !isBridge(owner, line)) {
        lines.add(owner + ": " + brief.replaceFirst("^public ", ""));
      }
    }
  }

  private static boolean isVisible(JavaClass type) {
    return !type.getPackageName().contains(".internal")
        && (type.getModifiers().contains(JavaModifier.PUBLIC)
            || type.getModifiers().contains(JavaModifier.PROTECTED))
        && type.getEnclosingClass().map(Surface::isVisible).orElse(true);
  }

  /** Compilers differ in the methods that they add. */
  private boolean isBridge(String owner, String line) {
    return types.get(owner).getMethods().stream()
        .filter(method -> method.getModifiers().contains(JavaModifier.SYNTHETIC))
        .anyMatch(
            method ->
                line.contains(
                    method.getRawReturnType().getName()
                        + " "
                        + method.getFullName().substring(owner.length() + 1)));
  }

  private void addFlags() {
    for (JavaClass type : types) {
      for (JavaMember member : type.getMembers()) {
        for (JavaAnnotation<?> annotation : member.getAnnotations()) {
          if (annotation.getRawType().getName().equals("picocli.CommandLine$Option")) {
            for (String flag : (String[]) annotation.get("names").orElseThrow()) {
              lines.add("flag of " + type.getSimpleName() + ": " + flag);
            }
          }
        }
      }
    }
  }

  private void addPluginOptions() throws IOException {
    for (String mojo : text("META-INF/maven/plugin.xml").split("<mojo>", -1)) {
      for (String goal : all("<goal>(.+?)</goal>", mojo)) {
        all("(?s)<name>(\\w+)</name>(?:(?!</parameter>).)*<editable>true<", mojo)
            .forEach(name -> lines.add("option of " + goal + ": " + name));
        all("\\$\\{(tacit\\..+?)}", mojo)
            .forEach(name -> lines.add("property of " + goal + ": " + name));
      }
    }
  }

  private void addSpringProperties() throws IOException {
    all("\"name\": \"(tacit\\..+?)\"", text("META-INF/spring-configuration-metadata.json"))
        .forEach(name -> lines.add("property: " + name));
  }

  private String text(String resource) throws IOException {
    Path file = classes.resolve(resource);
    return Files.exists(file) ? Files.readString(file) : "";
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }
}
