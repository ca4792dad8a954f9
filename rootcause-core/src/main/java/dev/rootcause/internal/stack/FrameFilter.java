package dev.rootcause.internal.stack;

import dev.rootcause.StackTrace;
import dev.rootcause.internal.text.Memo;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides which frames are the application's, which are a library's, and which are hidden. */
public final class FrameFilter {

  /** Fingerprints skip these frames, so a change here changes what users have stored. */
  private static final String HIDDEN =
      """
      java javax jdk sun com.sun jakarta kotlin kotlinx.coroutines scala groovy.lang \
      org.codehaus.groovy org.junit junit org.testng net.jqwik org.assertj org.mockito \
      org.apache.maven org.codehaus.mojo org.gradle worker.org.gradle com.intellij \
      org.eclipse.jdt org.openjdk.jmh org.springframework org.apache.catalina org.apache.coyote \
      org.apache.tomcat org.eclipse.jetty org.glassfish org.jboss io.undertow io.netty io.vertx \
      io.quarkus io.micronaut io.grpc reactor io.reactivex io.micrometer io.opentelemetry \
      org.hibernate com.zaxxer.hikari org.h2 org.postgresql com.mysql org.mariadb oracle.jdbc \
      net.bytebuddy org.aspectj com.google.common.util.concurrent \
      dev.rootcause.internal dev.rootcause.Contexts dev.rootcause.Creation dev.rootcause.MdcHook \
      dev.rootcause.Report dev.rootcause.ReportCollection dev.rootcause.Reports dev.rootcause.ScopedNote \
      dev.rootcause.StackTrace dev.rootcause.otel.Spans dev.rootcause.diagnostics.CallTree \
      dev.rootcause.diagnostics.ThreadTree dev.rootcause.kotlin _COROUTINE io.smallrye""";

  /** Generated classes live in the application's packages, but have no source. */
  private static final Pattern GENERATED =
      Pattern.compile(
          """
          \\$Proxy | \\$\\$Lambda | CGLIB\\$\\$ | \\$\\$(Enhancer|FastClass)By | \\$ByteBuddy\\$
          | \\$auxiliary\\$ | \\$MockitoMock\\$ | \\$SpockMock\\$ | \\$Subclass\\d+$ | _groovyProxy
          | \\$Hibernate(Proxy|BasicProxy|Instantiator|AccessOptimizer)
          | _ClientProxy | _Subclass | \\$quarkusrestinvoker\\$ | \\$\\$_Weld
          | _\\$\\$_(jvst|javassist)                 # Javassist
          | \\$\\$Owb | \\$\\$\\$view\\d             # OpenWebBeans, WildFly
          | _(Accessor|Instantiator)_[a-z\\d]+$      # Spring Data
          | ^spel\\.Ex\\d+$ | ASMAccessorImpl_\\d    # compiled SpEL and MVEL
          | \\.(FastjsonASMDeserializer|ASMSerializer|O[RW]G)_\\d  # Fastjson
          | \\$(Access|Creator)4Jackson | \\.proxy\\$  # Afterburner, Clojure
          """,
          Pattern.COMMENTS);

  private static final Memo<Boolean> IS_GENERATED =
      new Memo<>(name -> GENERATED.matcher(name).find());

  /** What a frame that always prints has for a library. */
  private static final String SHOWN = "";

  private static final String HIDE = "-";

  private static final Set<String> DEFAULTS = Set.of(HIDDEN.split(" ", -1));

  private final Map<String, Boolean> rules = new HashMap<>();
  private final Set<String> application = new HashSet<>();
  private final Set<String> organisations = new HashSet<>();
  private final Memo<String> verdicts = new Memo<>(this::decide);

  /** Takes the user's names, each to be shown or not, and the application's packages if known. */
  public FrameFilter(Map<String, Boolean> userRules, List<String> applicationPackages) {
    userRules.forEach((name, shown) -> rules.put(bare(name), shown));
    for (String name : applicationPackages) {
      application.add(bare(name));
      organisations.add(organisation(bare(name) + "."));
    }
  }

  public boolean shows(StackTraceElement frame) {
    return !verdict(frame).equals(HIDE);
  }

  public List<String> applicationPackages() {
    return List.copyOf(application);
  }

  /** Whether the class is in the application's packages, or its organisation's. */
  public boolean isApplications(String className) {
    return (match(application, className) != null
            || organisations.contains(organisation(className)))
        && verdicts.apply(className).equals(SHOWN);
  }

  /** The library whose long runs fold, or null if this frame is never part of such a run. */
  public @Nullable String libraryOf(StackTraceElement frame) {
    String verdict = verdict(frame);
    return verdict.equals(SHOWN) || verdict.equals(HIDE) ? null : verdict;
  }

  /** Whether a main class is a container's or a tool's. Spring's samples are applications. */
  public static boolean isLauncher(String name) {
    return !name.startsWith("org.springframework.samples.") && match(DEFAULTS, name) != null;
  }

  private String verdict(StackTraceElement frame) {
    return verdicts.apply(frame.getClassName());
  }

  /** Whether a hidden frame is one of this library's. */
  public static boolean isOurs(StackTraceElement frame) {
    return frame.getClassName().startsWith("dev.rootcause.");
  }

  /** How many frames lie inside the innermost {@link StackTrace#root}: all, if there is none. */
  public static int insideRoot(List<StackTraceElement> frames) {
    for (int i = 0; i < frames.size(); i++) {
      StackTraceElement frame = frames.get(i);
      if (frame.getClassName().equals("dev.rootcause.StackTrace")
          && frame.getMethodName().equals("root")) {
        return i;
      }
    }
    return frames.size();
  }

  public static boolean isGenerated(String className) {
    // The agent asks of every class that loads, and few have one of these.
    return (className.indexOf('$') >= 0
            || className.indexOf('_') >= 0
            || className.startsWith("spel."))
        && IS_GENERATED.apply(className);
  }

  private String decide(String className) {
    if (isGenerated(className)) {
      return HIDE;
    }
    String user = match(rules.keySet(), className);
    String own = match(application, className);
    String hidden = match(DEFAULTS, className);
    int against = hidden == null ? 0 : hidden.length();
    if (user != null && user.length() >= against) {
      return rules.getOrDefault(user, true) ? SHOWN : HIDE;
    }
    if (hidden != null) {
      return own != null && own.length() >= against ? SHOWN : HIDE;
    }
    // The main class is often in one corner of its organisation's code.
    String organisation = organisation(className);
    return application.isEmpty() || organisations.contains(organisation) ? SHOWN : organisation;
  }

  /** The longest of the names that is the class or encloses it. */
  private static @Nullable String match(Set<String> names, String className) {
    String name = className;
    while (!name.isEmpty() && !names.contains(name)) {
      name = name.substring(0, Math.max(0, Math.max(name.lastIndexOf('.'), name.lastIndexOf('$'))));
    }
    return name.isEmpty() ? null : name;
  }

  /** Such as {@code org.thymeleaf} or {@code okhttp3}, and nothing for the unnamed package. */
  public static String organisation(String className) {
    int first = className.indexOf('.');
    int second = className.indexOf('.', first + 1);
    return className.substring(0, Math.max(0, first <= 3 && second > 0 ? second : first));
  }

  /** A name of a package or class, less the last {@code .*} that an import would have. */
  public static String bare(String name) {
    return name.replaceFirst("\\.?\\**$", "");
  }
}
