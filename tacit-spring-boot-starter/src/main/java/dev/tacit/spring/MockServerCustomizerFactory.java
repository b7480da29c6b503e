package dev.tacit.spring;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.TestContextAnnotationUtils;

/** Finds {@link AutoConfigureMockServer} on a test. For each client, the nearest counts. */
final class MockServerCustomizerFactory implements ContextCustomizerFactory {
  @Override
  public @Nullable ContextCustomizer createContextCustomizer(
      Class<?> test, List<ContextConfigurationAttributes> unused) {
    Map<String, AutoConfigureMockServer> byClient = new HashMap<>();
    MergedAnnotations.search(MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
        .withEnclosingClasses(TestContextAnnotationUtils::searchEnclosingClass)
        .from(test)
        .stream(AutoConfigureMockServer.class)
        .map(found -> found.synthesize())
        .forEach(mock -> byClient.putIfAbsent(mock.client(), mock));
    if (byClient.isEmpty()) {
      return null;
    }
    SetupException.requireLibrary(
        "@AutoConfigureMockServer",
        "dev.tacit.testing.MockServer",
        "dev.tacit:tacit-testing",
        test.getClassLoader());
    return new MockServers(Map.copyOf(byClient));
  }
}
