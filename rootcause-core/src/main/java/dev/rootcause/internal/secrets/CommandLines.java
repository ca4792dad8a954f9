package dev.rootcause.internal.secrets;

import dev.rootcause.internal.secrets.SecretNames.Kind;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the values of secret options, in a command line or a printed list of arguments. */
final class CommandLines {
  private static final String BEFORE_OPTION = " \t\n\"'`[(,";

  /** What follows an option that a sentence only mentions, or that is a switch. */
  private static final Set<String> NO_VALUES =
      Set.of(
          ("option flag argument parameter switch value is was and or to for with in on if when"
                  + " must requires required needs expects cannot not instead true false")
              .split(" "));

  /**
   * An option that is secret for one program alone.
   *
   * @param name how the program's name starts
   */
  private record Program(String name, List<String> options) {
    /** With a space after it, MySQL's {@code -p} prompts, and the next word is the database. */
    boolean takesNextWord() {
      return !name.equals("mysql") && !name.equals("mariadb");
    }

    /** Prose has the word "login" too, and may go on to some {@code -port}. */
    boolean takesAttached() {
      return !name.equals("login");
    }
  }

  private static final Program[] PROGRAMS =
      Stream.of(
              "mysql -p",
              "mariadb -p",
              "mongo -p",
              "sshpass -p",
              "login -p",
              "sqlcmd -P",
              "redis-cli -a",
              "ldap -w",
              "curl -u -U --user --proxy-user")
          .map(line -> List.of(line.split(" ")))
          .map(words -> new Program(words.get(0), words.subList(1, words.size())))
          .toArray(Program[]::new);

  private CommandLines() {}

  static boolean startsOption(CharSequence text, int i) {
    char next = Scan.at(text, i + 1);
    return (next == '-' || Scan.isLetter(next)) && BEFORE_OPTION.indexOf(Scan.at(text, i - 1)) >= 0;
  }

  /** Whether the option at {@code i} has a secret's name. */
  static boolean isSecret(CharSequence text, int i) {
    int end = i;
    while (SecretNames.isInName(Scan.at(text, end))) {
      end++;
    }
    Kind kind = text.charAt(end - 1) == '.' ? Kind.NONE : SecretNames.before(text, end);
    return kind != Kind.NONE
        && kind != Kind.QUERY
        && !Scan.has(text, i, "--no-")
        && !Scan.has(text, i, "--ask-");
  }

  static boolean namesProgram(CharSequence text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (programAt(text, i) != null) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Program programAt(CharSequence text, int i) {
    char c = text.charAt(i);
    if (c >= 'a' && !SecretNames.isInName(Scan.at(text, i - 1))) {
      for (Program program : PROGRAMS) {
        if (program.name.charAt(0) == c && Scan.has(text, i, program.name)) {
          return program;
        }
      }
    }
    return null;
  }

  static void hide(Scan scan) {
    Set<Program> named = Collections.newSetFromMap(new IdentityHashMap<>(4));
    int brackets = 0;
    for (int i = 0; i < scan.length; i++) {
      char c = scan.at(i);
      if (c == '-' && startsOption(scan.text, i)) {
        int name = scan.wordEnd(i, "_.-");
        boolean listed = brackets > 0 && scan.is(scan.skipBack(i - 1), ",[");
        int end = name;
        if (isSecret(scan.text, i)) {
          // NamedValues reads --password=x, but cannot know that only a comma ends it in a list.
          end =
              scan.at(name) == '=' && listed
                  ? value(scan, name + 1, true)
                  : next(scan, i, name, listed);
        }
        for (Program program : PROGRAMS) {
          if (end == name && named.contains(program)) {
            end = programsOption(scan, program, i, name, listed);
            if (scan.isHidden(end - 2) && program.name.equals("sshpass")) {
              // In sshpass -p x ssh -p 22, the second is another program's.
              named.remove(program);
            }
          }
        }
        i = end - 1;
      } else if (c == '\n' && scan.at(i - 1) != '\\') {
        named.clear();
      } else if (c == '[' || c == ']') {
        brackets = Math.max(0, brackets + (c == '[' ? 1 : -1));
      } else if (programAt(scan.text, i) != null) {
        named.add(programAt(scan.text, i));
      }
    }
  }

  private static int programsOption(Scan scan, Program program, int i, int name, boolean listed) {
    String letter = scan.slice(i, i + 2);
    if (program.takesAttached()
        && program.options.contains(letter)
        && !scan.is(i + 2, " \t\r\n,]")
        && !closes(scan, i, i + 2)) {
      return Math.max(name, value(scan, i + 2, listed));
    }
    if (!program.takesNextWord() || !program.options.contains(scan.slice(i, name))) {
      return name;
    }
    return scan.at(name) == '=' ? value(scan, name + 1, listed) : next(scan, i, name, listed);
  }

  /** Whether the option itself stands in quotes, which close at {@code end}. */
  private static boolean closes(Scan scan, int option, int end) {
    return scan.is(option - 1, "\"'") && scan.at(scan.skip(end, "\\")) == scan.at(option - 1);
  }

  /** Hides the argument after the option that ends at {@code name}. */
  private static int next(Scan scan, int option, int name, boolean listed) {
    int gap = closes(scan, option, name) ? scan.skip(name, "\\") + 1 : name;
    int from = scan.skip(scan.at(gap) == ',' ? gap + 1 : gap, " \t");
    from = scan.has(from, "\\\n") ? scan.skip(from + 2, " \t") : from;
    int word = scan.is(from, "\"'") ? from + 1 : from;
    boolean another =
        scan.has(word, "--") || (scan.at(word) == '-' && scan.is(word + 2, " \n,]\"'"));
    int end = scan.wordEnd(from, "");
    boolean prose =
        scan.is(scan.skip(end, ".,:;]"), " \r\n") && NO_VALUES.contains(scan.slice(from, end));
    return from == gap || another || prose || scan.at(from) == '='
        ? name
        : value(scan, from, listed && scan.at(gap) == ',');
  }

  private static int value(Scan scan, int from, boolean listed) {
    if (scan.is(scan.skip(from, "\\"), "\"'")) {
      return scan.hideQuoted(from);
    }
    int least = scan.has(from, Secrets.HIDDEN) ? from + Secrets.HIDDEN.length() : from;
    int end = least;
    while (listed ? !endsItem(scan, end) : !scan.isSpace(end) || scan.has(end - 1, "\\ ")) {
      end++;
    }
    while (!listed && end > least && scan.is(end - 1, ",.:;'\"`)]}\\")) {
      end--;
    }
    return SecretRule.isBoolean(scan.slice(from, end)) ? end : scan.hide(from, end);
  }

  private static boolean endsItem(Scan scan, int i) {
    return scan.is(i, "\r\n")
        || scan.has(i, ", ")
        || scan.has(i, ",--")
        || (scan.at(i) == ']' && scan.is(i + 1, " \r\n,.:;'\")]}"));
  }
}
