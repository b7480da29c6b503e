package dev.tacit.examples.spring;

import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.Watch;
import dev.tacit.WatchState;
import dev.tacit.examples.spring.api.Mutation;
import dev.tacit.examples.spring.api.Query;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

@RestController
class Books {
  private final Tacit<Query> client;

  Books(Tacit<Query> client) {
    this.client = client;
  }

  @GetMapping("/books")
  List<Listing> search(@RequestParam(defaultValue = "") String name) {
    return client.resolve(q -> q.books(a -> a.name(name)).stream().map(Listing::of).toList());
  }

  @GetMapping("/books/{id}")
  ResponseEntity<Listing> book(@PathVariable String id) {
    Optional<Listing> found = client.resolve(q -> find(q, id));
    return ResponseEntity.of(found);
  }

  @PutMapping(path = "/books/{id}/name", consumes = "text/plain")
  ResponseEntity<Listing> rename(@PathVariable String id, @RequestBody String name) {
    if (client.resolve(q -> q.book(id) == null)) {
      return ResponseEntity.notFound().build();
    }
    return ResponseEntity.ok(
        client.mutate(Mutation.renameBook(a -> a.id(id).name(name)), Listing::of));
  }

  /** Sends the book, and again whenever it changes, until the server's timeout for requests. */
  @GetMapping("/books/{id}/live")
  SseEmitter live(@PathVariable String id) {
    SseEmitter events = new SseEmitter();
    Watch<Optional<Listing>> watch = client.watch(q -> find(q, id));
    events.onTimeout(events::complete);
    events.onCompletion(watch::close);
    watch.onChange(state -> send(state, events));
    return events;
  }

  @ExceptionHandler
  ProblemDetail failed(TacitException failure) {
    LoggerFactory.getLogger(Books.class).warn("{}", failure.getMessage());
    return ProblemDetail.forStatusAndDetail(
        HttpStatus.BAD_GATEWAY, "The bookstore gave no usable answer.");
  }

  private static Optional<Listing> find(Query query, String id) {
    return Optional.ofNullable(query.book(id)).map(Listing::of);
  }

  private static void send(WatchState<Optional<Listing>> state, SseEmitter events) {
    try {
      if (state instanceof WatchState.Ready<Optional<Listing>> ready && ready.value().isPresent()) {
        events.send(ready.value().get());
      } else if (!(state instanceof WatchState.Loading)) {
        events.complete();
      }
    } catch (IOException gone) {
      events.completeWithError(gone);
    }
  }
}
