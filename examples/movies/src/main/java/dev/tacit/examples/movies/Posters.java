package dev.tacit.examples.movies;

import static dev.tacit.web.Html.html;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.examples.movies.api.Movies;
import dev.tacit.web.Html;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.UUID;

/** Draws a poster, 200 by 300. The genre chooses the scene, and the seed its colours and shapes. */
final class Posters {
  static final List<String> GENRES =
      List.of("Adventure", "Comedy", "Drama", "Fantasy", "Mystery", "Science fiction");

  private final StringBuilder svg = new StringBuilder();
  private final SplittableRandom random;
  private final int hue;

  private Posters(String seed) {
    random = new SplittableRandom(UUID.nameUUIDFromBytes(seed.getBytes(UTF_8)).hashCode());
    hue = between(150, 350);
  }

  static Html image(Movies movie) {
    return html(
        "<img class=\"poster\" src=\"/poster.svg?genre={}&amp;seed={}\" alt=\"\" width=\"200\" height=\"300\">",
        movie.genre(),
        movie.id());
  }

  static String draw(String genre, String seed) {
    Posters poster = new Posters(seed);
    poster.add("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 200 300'>");
    switch (genre) {
      case "Adventure" -> poster.mountains();
      case "Drama" -> poster.sea();
      case "Fantasy" -> poster.forest();
      case "Mystery" -> poster.city();
      case "Science fiction" -> poster.planet();
      default -> poster.tiles();
    }
    return poster.svg + "</svg>";
  }

  private void mountains() {
    sky(color(0, 50, 42), warm(74));
    circle(between(50, 150), between(80, 120), between(26, 40), warm(88));
    for (int ridge = 0; ridge < 4; ridge++) {
      add("<path fill='%s' d='M-40 300", color(20 - ridge * 8, 38, 48 - ridge * 12));
      for (int x = -40, peak = ridge; x < 260; x += between(26, 48), peak++) {
        add("L%d %d", x, 160 + ridge * 36 - (peak % 2) * between(24, 58));
      }
      add("L260 300z'/>");
    }
  }

  private void sea() {
    int horizon = between(160, 195);
    int sun = between(60, 140);
    sky(color(0, 48, 34), warm(66));
    circle(sun, horizon - between(8, 44), between(36, 50), warm(82));
    box(0, horizon, 200, 300, color(-10, 50, 18));
    for (int y = horizon + 6; y < 290; y += 10) {
      int width = between(24, 84) * (330 - y) / 150;
      box(sun - width / 2 + between(-8, 8), y, width, 2, warm(72));
    }
    add(
        "<path fill='%s' transform='translate(%d %d)' d='M-20 -6h40l-8 9h-26zM0 -9v-42l20 42zM-3 -9v-30l-14 30z'/>",
        color(0, 50, 8), sun + between(-34, 34), horizon);
  }

  private void forest() {
    sky(color(0, 55, 14), color(-40, 55, 62));
    stars(26);
    circle(between(60, 140), between(70, 110), between(30, 44), color(-50, 70, 90));
    for (int row = 0; row < 3; row++) {
      String fill = color(-20 + row * 10, 45, 36 - row * 13);
      int ground = 225 + row * 32;
      box(0, ground, 200, 100, fill);
      for (int x = between(-10, 10); x < 220; x += between(18, 30) + row * 14) {
        add(
            "<path fill='%s' transform='translate(%d %d) scale(%.2f)' d='M-20 2l12 -26h-7l10 -22h-5l10 -30l10 30h-5l10 22h-7l12 26z'/>",
            fill, x, ground, between(60, 105) / 100.0 + row * 0.2);
      }
    }
  }

  private void city() {
    sky(color(0, 50, 10), color(25, 52, 48));
    circle(between(45, 155), between(55, 85), between(20, 32), warm(88));
    for (int row = 0; row < 2; row++) {
      for (int x = between(-20, 0), width; x < 200; x += width + row * 3) {
        width = 6 + 9 * between(2, 5);
        int top = between(105, 175) + row * 55;
        box(x, top, width, 300, color(10, 40, 24 - row * 16));
        for (int y = top + 9; row == 1 && y < 295; y += 13) {
          for (int left = x + 5; left < x + width - 6; left += 9) {
            box(left, y, 4, 6, between(0, 3) == 0 ? warm(68) : color(10, 35, 15));
          }
        }
      }
    }
  }

  private void planet() {
    sky(color(0, 60, 7), color(30, 55, 28));
    stars(60);
    int radius = between(42, 60);
    circle(between(25, 175), between(235, 275), between(7, 14), color(-70, 55, 72));
    add(
        "<g transform='translate(%d %d) rotate(%d)'>",
        between(80, 120), between(110, 150), between(-35, 35));
    String ring = "<path fill='none' stroke='%s' stroke-width='5' d='M%d 0a%d 20 0 0 %d %d 0'/>";
    int reach = radius * 7 / 4;
    add(ring, warm(70), -reach, reach, 1, reach * 2);
    circle(0, 0, radius, color(-40, 62, 60));
    add(
        "<path fill='%s' d='M0 -%2$da%2$d %2$d 0 0 1 0 %3$da%4$d %2$d 0 0 0 0 -%3$d'/>",
        color(-20, 52, 42), radius, radius * 2, radius / 2);
    add(ring, warm(78), -reach, reach, 0, reach * 2);
    add("</g>");
  }

  private void tiles() {
    List<String> colors =
        List.of(color(0, 52, 26), color(10, 58, 56), warm(64), "#f7eedd", "#e8604c");
    List<String> shapes =
        List.of(
            "M-50 -50a100 100 0 0 1 100 100h-100z",
            "M-50 0a50 50 0 0 0 100 0zM-50 -50a50 50 0 0 0 100 0z",
            "M-34 0a34 34 0 0 0 68 0a34 34 0 0 0 -68 0",
            "M-50 50l50 -100l50 100z");
    for (int tile = 0; tile < 6; tile++) {
      int back = (tile + hue) % colors.size();
      box(tile % 2 * 100, tile / 2 * 100, 101, 101, colors.get(back));
      add(
          "<path fill='%s' transform='translate(%d %d) rotate(%d)' d='%s'/>",
          colors.get((back + between(1, colors.size())) % colors.size()),
          tile % 2 * 100 + 50,
          tile / 2 * 100 + 50,
          between(0, 4) * 90,
          shapes.get(between(0, shapes.size())));
    }
  }

  private void sky(String top, String horizon) {
    add(
        "<linearGradient id='sky' x2='0' y2='.7'><stop stop-color='%s'/><stop offset='1' stop-color='%s'/></linearGradient>",
        top, horizon);
    box(0, 0, 200, 300, "url(#sky)");
  }

  private void stars(int count) {
    for (int i = 0; i < count; i++) {
      circle(between(0, 200), between(0, 300), between(3, 11) / 10.0, "#fffc");
    }
  }

  private void circle(int x, int y, double radius, String fill) {
    add("<circle cx='%d' cy='%d' r='%.1f' fill='%s'/>", x, y, radius, fill);
  }

  private void box(int x, int y, int width, int height, String fill) {
    add("<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>", x, y, width, height, fill);
  }

  private String color(int turn, int saturation, int lightness) {
    return "hsl(" + (hue + turn) + " " + saturation + "% " + lightness + "%)";
  }

  private String warm(int lightness) {
    return "hsl(" + (12 + hue % 32) + " 92% " + lightness + "%)";
  }

  private int between(int from, int below) {
    return random.nextInt(from, below);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
