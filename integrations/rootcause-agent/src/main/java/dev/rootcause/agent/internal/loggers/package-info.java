/** For each logger, where its logging call is and where the text goes. */
@NullMarked
package dev.rootcause.agent.internal.loggers;

import org.jspecify.annotations.NullMarked;
