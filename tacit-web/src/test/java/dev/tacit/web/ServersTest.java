package dev.tacit.web;

import static dev.tacit.web.Html.boundary;
import static dev.tacit.web.Html.html;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.tacit.Tacit;
import dev.tacit.web.shop.Book;
import dev.tacit.web.shop.Query;
import io.javalin.Javalin;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.Wrapper;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/** The same page, on each kind of server. */
class ServersTest extends Site {
  static Html bookPage(Query q) {
    Book book = q.book("1");
    return html(
        "<!doctype html><title>{}</title><body>{}{}</body>",
        book.name(),
        boundary(() -> html("<h1>{}</h1>", book.name())).live(),
        boundary(() -> html("<p>{}</p>", String.join(" ", book.reviews())))
            .fallback(html("<p>Loading</p>")));
  }

  @Test
  void jdk() {
    HttpServer server = Servers.start();
    Pages pages = Pages.create();
    server.createContext("/_tacit/", http -> pages.serve(new JdkExchange(http)));
    server.createContext(
        "/", http -> pages.page(client, q -> bookPage(q)).send(new JdkExchange(http)));
    try {
      check(server.getAddress().getPort(), pages);
    } finally {
      pages.close();
      Servers.stop(server);
    }
  }

  @Test
  void javalin() throws IOException {
    Javalin app =
        Javalin.create(
            config -> {
              config.jetty.modifyServletContextHandler(
                  context -> context.addServlet(new PagesServlet(pages), "/_tacit/*"));
              config.routes.get(
                  "/",
                  ctx ->
                      pages
                          .page(client, q -> bookPage(q))
                          .send(new ServletExchange(ctx.req(), ctx.res())));
            });
    app.start("127.0.0.1", 0);
    try {
      checkDeadStream(check(app.port(), pages));
    } finally {
      app.stop();
    }
  }

  @Controller
  record Books(Pages pages, Tacit<Query> client) {
    @GetMapping("/")
    void book(HttpServletRequest request, HttpServletResponse response) throws IOException {
      pages.page(client, q -> bookPage(q)).send(new ServletExchange(request, response));
    }

    @RequestMapping("/_tacit/*")
    void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
      pages.serve(new ServletExchange(request, response));
    }
  }

  @Test
  void springMvcOnTomcat(@TempDir Path folder) throws IOException, LifecycleException {
    GenericWebApplicationContext spring = new GenericWebApplicationContext();
    spring.registerBean(Books.class, () -> new Books(pages, client));
    Tomcat tomcat = new Tomcat();
    tomcat.setSilent(true);
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    Context context = tomcat.addContext("", null);
    Wrapper servlet = Tomcat.addServlet(context, "spring", new DispatcherServlet(spring));
    servlet.setAsyncSupported(true);
    servlet.addMapping("/");
    tomcat.start();
    try {
      checkDeadStream(check(tomcat.getConnector().getLocalPort(), pages));
    } finally {
      pages.close(); // or Tomcat reports their threads as leaks
      client.close();
      tomcat.stop();
      tomcat.destroy();
    }
  }

  private Tab check(int port, Pages pages) {
    Runnable reviews = shop.hold("reviews");
    Tab tab = new Tab(URI.create("http://127.0.0.1:" + port + "/"), Map.of());
    assertThat(tab.document.until("</script>")).contains("<h1>Dune</h1>", "<p>Loading</p>");
    reviews.run();
    assertThat(tab.document.patch()).isEqualTo("<p>Review of 1</p>");
    assertThat(tab.document.all()).endsWith("</body>");
    assertThat(tab.send("GET", "/_tacit/tacit.js").all()).isEqualTo(Script.TEXT);

    Tab.Body stream = tab.stream(0);
    assertThat(stream.response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("text/event-stream");
    rename("1", "Éva");
    assertThat(stream.event()).isEqualTo("<h1>Éva</h1>");

    assertThat(pages.openPages()).isOne();
    return tab;
  }

  private void checkDeadStream(Tab tab) throws IOException {
    tab.stream(1).close();
    eventually(
        () -> {
          timers.fire(Duration.ofSeconds(15));
          return timers.has(Duration.ofMinutes(3));
        });
    Tab.Body stream = tab.stream(1);
    assertThat(tab.post("close", "")).isEqualTo(204);
    assertThat(stream.until(null)).isEmpty();
    assertThat(pages.openPages()).isZero();
  }
}
