package dev.tacit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Node;

/** The modules named {@code tacit-*} are published, and no others. */
class ReleaseTest {
  private static final Path ROOT = Path.of(System.getProperty("tacit.root"));
  private static final String BOM = "tacit-bom";

  static List<String> modules() throws Exception {
    return select(".", "//modules/module");
  }

  @ParameterizedTest
  @MethodSource("modules")
  void onlyPublishedModulesAreInstalledAndDeployed(String module) throws Exception {
    assertThat(
            select(
                module,
                "/project/properties/*[self::maven.install.skip or self::maven.deploy.skip]"))
        .isEqualTo(isPublished(module) ? List.of() : List.of("true", "true"));
  }

  @Test
  void theBomListsThePublishedModules() throws Exception {
    List<String> published = new ArrayList<>();
    for (String module : modules()) {
      if (isPublished(module) && !module.equals(BOM)) {
        published.addAll(select(module, "/project/artifactId"));
      }
    }
    assertThat(
            select(
                BOM,
                "//dependency[groupId='dev.tacit' and version='${project.version}']/artifactId"))
        .containsAll(published);
    assertThat(select(BOM, "/project/version")).isEqualTo(select(".", "/project/version"));
  }

  private static boolean isPublished(String module) {
    return module.startsWith("tacit-");
  }

  private static List<String> select(String module, String path) throws Exception {
    Node pom =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(ROOT.resolve(module).resolve("pom.xml").toFile());
    List<String> texts = new ArrayList<>();
    XPathFactory.newInstance()
        .newXPath()
        .evaluateExpression(path, pom, XPathNodes.class)
        .forEach(node -> texts.add(node.getTextContent()));
    return texts;
  }
}
