/** Sets up Rootcause in a Spring Boot application. */
@NullMarked
package dev.rootcause.spring;

import org.jspecify.annotations.NullMarked;
