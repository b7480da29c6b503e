package dev.tacit.spring;

import dev.tacit.spring.ClientFactory.Substitute;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;

/** Keeps one test's overrides, requests and cached data from the next. */
final class MockServerResetListener implements TestExecutionListener {
  @Override
  public void afterTestMethod(TestContext test) {
    if (test.hasApplicationContext()
        && test.getApplicationContext().getBeanNamesForType(Substitute.class).length > 0) {
      MockServers.reset(test.getApplicationContext());
    }
  }
}
