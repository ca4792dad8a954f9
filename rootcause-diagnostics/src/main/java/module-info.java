/** Crash reports, swallowed reports, call trees, thread trees and profiles. */
module dev.rootcause.diagnostics {
  requires transitive dev.rootcause;
  requires jdk.jfr;
  requires jdk.management;
  requires static org.jspecify;

  exports dev.rootcause.diagnostics;
}
