package dev.tacit.compatibility;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The order of the core's packages, and of the modules. */
class LayersTest {
  private static final Path ROOT = Path.of(System.getProperty("tacit.root"));
  private static final JavaClasses CORE = classesOf("tacit-core");

  /** A package uses only those before it. */
  private static final List<String> ORDER =
      List.of(
          "json",
          "schema",
          "selection",
          "document",
          "transport",
          "store",
          "normalizer",
          "reader",
          "probe",
          "manifest",
          "observe",
          "outside",
          "archive",
          "call",
          "consistency",
          "edit",
          "watch",
          "paging",
          "mutation",
          "subscription",
          "written",
          "client");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    classes()
        .that()
        .resideInAPackage("..internal..")
        .should()
        .resideInAnyPackage(internal(ORDER))
        .check(CORE);
    for (int i = 0; i < ORDER.size() - 1; i++) {
      keepApart(ORDER.subList(i, i + 1), ORDER.subList(i + 1, ORDER.size()));
    }
  }

  @Test
  void theStagesOfARequestMeetOnlyInTheCall() {
    keepApart(List.of("transport"), List.of("schema", "selection", "document"));
    keepApart(List.of("store"), List.of("selection", "document", "transport"));
    keepApart(List.of("normalizer", "reader", "probe"), List.of("transport"));
  }

  @Test
  void theCoreNeedsOnlyJacksonAndHasNoVariableGlobals() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.tacit..",
            "java..",
            "javax.net..",
            "com.fasterxml.jackson.core..",
            "org.jspecify..",
            "")
        .check(CORE);
    fields().that().areStatic().should().beFinal().check(CORE);
  }

  @ParameterizedTest
  @MethodSource("dev.tacit.compatibility.ApiTest#modules")
  void noOtherModuleReachesIntoTheCore(String module) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.tacit", "dev.tacit.spi", "dev.tacit.runtime", "dev.tacit.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.tacit.internal..")
        .allowEmptyShould(module.equals("tacit-core"))
        .check(classesOf(module));
  }

  private static void keepApart(List<String> users, List<String> used) {
    noClasses()
        .that()
        .resideInAnyPackage(internal(users))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(internal(used))
        .check(CORE);
  }

  private static String[] internal(List<String> names) {
    return names.stream().map(name -> "dev.tacit.internal." + name + "..").toArray(String[]::new);
  }

  private static JavaClasses classesOf(String module) {
    return new ClassFileImporter().importPath(ROOT.resolve(module).resolve("target/classes"));
  }
}
