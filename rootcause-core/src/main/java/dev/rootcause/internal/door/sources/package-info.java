/** How other modules give facts about an exception: the half of the door that core calls. */
@NullMarked
package dev.rootcause.internal.door.sources;

import org.jspecify.annotations.NullMarked;
