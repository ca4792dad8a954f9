package dev.rootcause.agent.internal.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OwnerTest {
  private final ClassLoader before = Thread.currentThread().getContextClassLoader();
  private final ClassLoader first = new URLClassLoader(new URL[0], null);
  private final ClassLoader second = new URLClassLoader(new URL[0], null);
  private final Library ofFirst = new EarlierLibrary(first);

  @AfterEach
  void restore() {
    Thread.currentThread().setContextClassLoader(before);
  }

  private static Library under(ClassLoader context, Library... libraries) {
    Thread.currentThread().setContextClassLoader(context);
    return Owner.among(List.of(libraries));
  }

  @Test
  void onlyLibrary_isNotAnotherApplications() {
    assertThat(under(second, ofFirst)).isNull();
    assertThat(under(null, ofFirst)).isNull();
  }

  @Test
  void contextClassLoader_speaksForAContainersFrames() {
    assertThat(under(first, new EarlierLibrary(second), ofFirst)).isSameAs(ofFirst);
    assertThat(under(new URLClassLoader(new URL[0], first), ofFirst)).isSameAs(ofFirst);
  }

  @Test
  void frameWithALibrary_winsOverAnotherApplicationsContext() {
    Library own = new EarlierLibrary(getClass().getClassLoader());

    assertThat(under(first, ofFirst, own)).isSameAs(own);
  }

  @Test
  void applicationsLibrary_winsOverItsContainers() {
    ClassLoader child = new URLClassLoader(new URL[0], getClass().getClassLoader());
    Library own = new EarlierLibrary(child);

    assertThat(under(child, new EarlierLibrary(getClass().getClassLoader()), own)).isSameAs(own);
  }
}
