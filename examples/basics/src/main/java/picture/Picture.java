package picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns what a terminal was sent, on standard input, into SVG on standard output. */
public final class Picture {
  private static final Pattern COLORED =
      Pattern.compile("\u001b\\[([\\d;]+)m([^\u001b]*)\u001b\\[0m");
  private static final Map<String, String> LOOKS =
      Map.of(
          "1",
          "font-weight='bold' fill='#ffffff'",
          "1;31",
          "font-weight='bold' fill='#ff7b72'",
          "2",
          "fill='#8b949e'",
          "32",
          "fill='#7ee787'",
          "33",
          "fill='#e3b341'",
          "35",
          "fill='#d2a8ff'",
          "36",
          "fill='#56d4dd'");

  private Picture() {}

  public static void main(String[] args) throws IOException {
    List<String> lines =
        new String(System.in.readAllBytes(), UTF_8)
            .replaceAll("(?m)^(\u001b\\[0?m)+", "")
            .lines()
            .toList();
    int columns =
        lines.stream()
            .mapToInt(line -> COLORED.matcher(line).replaceAll("$2").length())
            .max()
            .orElse(0);
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'"
                .formatted(8 * columns + 16, 16 * lines.size() + 24));
    svg.append(" font-family='Menlo, Consolas, monospace' font-size='13' fill='#d1d7de'>");
    svg.append("<rect width='100%' height='100%' rx='6' fill='#161b22'/>\n");
    for (int i = 0; i < lines.size(); i++) {
      String text = lines.get(i).replace("&", "&amp;").replace("<", "&lt;");
      svg.append("<text xml:space='preserve' x='8' y='%d'>".formatted(16 * i + 24));
      svg.append(
          COLORED
              .matcher(text)
              .replaceAll(part -> "<tspan " + LOOKS.get(part.group(1)) + ">$2</tspan>"));
      svg.append("</text>\n");
    }
    System.out.writeBytes(svg.append("</svg>\n").toString().getBytes(UTF_8));
    System.out.flush();
  }
}
