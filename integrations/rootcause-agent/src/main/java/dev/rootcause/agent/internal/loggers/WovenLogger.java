package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Join;
import java.util.List;

/** Says where one logger's calls are, and where its text goes. {@link Calls} does the rest. */
public interface WovenLogger {

  List<Join> joins();
}
