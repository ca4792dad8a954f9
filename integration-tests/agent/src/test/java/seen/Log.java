package seen;

import java.util.List;

/** The output of a program whose entries each start with two dashes and a title. */
record Log(String text) {
  static final String AGENT = "-javaagent:target/rootcause-agent.jar";
  static final String BLOCK = "Suppressed: dev.rootcause.ReportDetails";
  static final String[] OPTIONS = {
    "-Dlogback.configurationFile=seen-logback.xml", "-Dfile.encoding=UTF-8"
  };
  static final String ORDER =
      "order=Order[id=\"o-9\", quantity=-17, line=Line[sku=\"A-113\", sizes=[2 items]]] attempt=2"
          + " this.retries=3 this.queue=[2 items]";

  String entry(String title) {
    String[] parts = text.split("(?m)^-- " + title + "\n", 2);
    if (parts.length < 2) {
      throw new AssertionError("No " + title + " in:\n" + text);
    }
    return parts[1].split("(?m)^-- ", 2)[0];
  }

  /** The variables of each frame of a method. */
  List<String> values(String title, String method) {
    return entry(title)
        .lines()
        .takeWhile(line -> !line.contains("at caught "))
        .filter(line -> line.matches("\t+at values in seen\\.\\w+\\." + method + "\\(.*"))
        .map(line -> line.split("\\): ", 2)[1])
        .toList();
  }
}
