package dev.tacit.examples.spring;

import dev.tacit.examples.spring.api.Query;
import dev.tacit.spring.TacitCustomizer;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** The service. Its client comes from application.yml. */
@SpringBootApplication
public class ShelfApplication {
  public static void main(String[] args) {
    SpringApplication.run(ShelfApplication.class, args);
  }

  @Bean
  TacitCustomizer<Query> declarations() {
    return builder -> builder.redirect("Query.book", "Book").saves("Mutation.renameBook", "Book");
  }
}
