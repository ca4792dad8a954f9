/**
 * Reading what is not ours, whatever it does: the SDK's spans and settings, and the user's
 * exceptions. Not API.
 */
@NullMarked
package dev.rootcause.otel.internal.sdkaccess;

import org.jspecify.annotations.NullMarked;
