/** Keeping responses as they are without reports. */
@NullMarked
package dev.rootcause.spring.internal.web;

import org.jspecify.annotations.NullMarked;
