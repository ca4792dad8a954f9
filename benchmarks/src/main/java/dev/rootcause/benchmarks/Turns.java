package dev.rootcause.benchmarks;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The nanoseconds that each form of a service has taken in this iteration, for equally many
 * requests. They take short turns, so that a slow second on a shared machine falls on all of them.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Turns {
  public long without;
  public long twin;
  public long with;
  public long tree;
  public long samplerOff;
  public long agent;
  public long file;
  public long earlierWith;
  public long earlierAgent;

  @Setup(Level.Iteration)
  public void reset() {
    without = twin = with = tree = samplerOff = agent = file = earlierWith = earlierAgent = 0;
  }
}
