package dev.rootcause.cli.entries;

import dev.rootcause.internal.door.FrameDoor;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which frames are the application's. Unless the user names its packages, the outermost
 * frame that is no known library's names its organisation, such as {@code com.acme}.
 */
public final class Application {
  private static final int MAX_FRAMES = 8;

  /** Beyond the frameworks that core hides. Unlike that list, this one changes no fingerprint. */
  private static final List<String> LIBRARIES =
      List.of(
          """
          akka android androidx brave ch.qos clojure co.elastic com.alibaba com.amazonaws com.android \
          com.arjuna com.atomikos com.azure com.caucho com.codahale com.ctc com.datadoghq com.datastax \
          com.dynatrace com.fasterxml com.github.benmanes com.google com.hazelcast com.ibm com.jcraft \
          com.linecorp com.lmax com.mchange com.microsoft com.mongodb com.netflix com.newrelic \
          com.opensymphony com.oracle com.rabbitmq com.squareup com.thoughtworks com.twitter com.typesafe \
          com.vaadin dalvik datadog dev.failsafe dev.rootcause.agent dev.rootcause.diagnostics \
          dev.rootcause.jul dev.rootcause.log4j2 dev.rootcause.logback dev.rootcause.otel \
          dev.rootcause.quarkus dev.rootcause.spring feign fish.payara freemarker graphql groovy io.agroal \
          io.awspring io.confluent io.cucumber io.dropwizard io.github.resilience4j io.helidon io.javalin \
          io.jsonwebtoken io.ktor io.lettuce io.nats io.openliberty io.prometheus io.r2dbc io.sentry \
          io.temporal kafka kotlinx liquibase net.javacrumbs net.logstash net.sf ognl okhttp3 okio oracle \
          org.apache org.asynchttpclient org.attoparser org.bouncycastle org.bson org.camunda org.codehaus \
          org.eclipse org.elasticsearch org.flywaydb org.graalvm org.h2 org.hsqldb org.infinispan org.jdbi \
          org.jetbrains org.jgroups org.jobrunr org.jooq org.json org.keycloak org.mybatis org.opensearch \
          org.opentest4j org.quartz org.reactivestreams org.redisson org.slf4j org.spockframework org.sqlite \
          org.thymeleaf org.wildfly org.xnio org.yaml org.zalando picocli play redis retrofit2 rx \
          software.amazon tools.jackson weblogic zio"""
              .split(" ", -1));

  /** A server's name for a deployment, or a logger's for a folder of classes. */
  private static final Pattern DEPLOYED =
      Pattern.compile("^deployment\\.|\\[(?:classes!?/?|!/|main/):");

  /** What comes before the name of a library that was moved into another package. */
  private static final Pattern SHADED =
      Pattern.compile("\\.(?=com\\.|org\\.|io\\.netty\\.|(?:javax|jakarta)\\.servlet\\.)");

  private final List<String> packages;
  private final Function<String, Boolean> mayOwn = FrameDoor.remembered(this::decide);

  /** Takes the packages that the user has named, if any. */
  public Application(List<String> packages) {
    this.packages =
        packages.stream().map(name -> name.strip().replaceFirst("\\.?\\**$", "")).toList();
  }

  static boolean isDeployed(String frame) {
    return DEPLOYED.matcher(frame).find();
  }

  /**
   * Takes the frames of each exception, the outermost first, and those that are known as deployed.
   */
  Place place(
      List<List<StackTraceElement>> chain, List<StackTraceElement> deployed, String wrapper) {
    String organisation = "";
    if (packages.isEmpty()) {
      List<List<StackTraceElement>> evidence =
          Stream.concat(Stream.of(deployed), chain.stream()).toList();
      for (int i = 0; i < evidence.size() && organisation.isEmpty(); i++) {
        StackTraceElement outermost = outermost(evidence.get(i));
        organisation = outermost == null ? "" : FrameDoor.organisationOf(outermost);
      }
    }
    String guessed = organisation;
    List<String> frames = List.of();
    for (int i = chain.size() - 1; i >= 0 && frames.isEmpty(); i--) {
      frames =
          chain.get(i).stream()
              .filter(frame -> owns(frame.getClassName(), guessed))
              .limit(MAX_FRAMES)
              .map(StackTraceElement::toString)
              .toList();
    }
    return new Place(frames, guessed, wrapper);
  }

  /** Takes the organisation that was guessed, or nothing. */
  boolean owns(String type, String organisation) {
    return mayOwn.apply(type) && (organisation.isEmpty() || isIn(type, organisation));
  }

  private @Nullable StackTraceElement outermost(List<StackTraceElement> frames) {
    for (int i = frames.size() - 1; i >= 0; i--) {
      if (mayOwn.apply(frames.get(i).getClassName())) {
        return frames.get(i);
      }
    }
    return null;
  }

  private boolean decide(String type) {
    if (!packages.isEmpty()) {
      return !FrameDoor.isGenerated(type) && packages.stream().anyMatch(name -> isIn(type, name));
    }
    Matcher shaded = SHADED.matcher(type);
    return !isLibrarys(type) && !(shaded.find() && isLibrarys(type.substring(shaded.end())));
  }

  private static boolean isLibrarys(String type) {
    return !FrameDoor.mayBeApplications(type)
        || LIBRARIES.stream().anyMatch(name -> isIn(type, name));
  }

  private static boolean isIn(String type, String name) {
    return type.startsWith(name)
        && (type.length() == name.length() || ".$".indexOf(type.charAt(name.length())) >= 0);
  }
}
