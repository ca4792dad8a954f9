package dev.rootcause.log4j2.internal;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.filter.AbstractFilter;
import org.apache.logging.log4j.message.Message;
import org.jspecify.annotations.Nullable;

/**
 * Reduces each form of a logging call to the one argument that may be its exception. The inherited
 * methods would make an array for every call.
 */
abstract class LastArgumentFilter extends AbstractFilter {
  abstract Result see(Logger logger, @Nullable Level level, @Nullable Object last);

  @Override
  public Result filter(
      Logger logger,
      Level level,
      Marker marker,
      @Nullable Message message,
      @Nullable Throwable thrown) {
    return see(logger, level, thrown == null && message != null ? message.getThrowable() : thrown);
  }

  @Override
  public Result filter(
      Logger logger, Level level, Marker marker, Object message, @Nullable Throwable thrown) {
    return see(logger, level, thrown);
  }

  @Override
  public Result filter(
      Logger logger, Level level, Marker marker, String message, Object @Nullable ... params) {
    return see(
        logger, level, params == null || params.length == 0 ? null : params[params.length - 1]);
  }

  @Override
  public Result filter(Logger logger, Level level, Marker marker, String message) {
    return see(logger, level, null);
  }

  @Override
  public Result filter(Logger logger, Level level, Marker marker, String message, Object p0) {
    return see(logger, level, p0);
  }

  @Override
  public Result filter(
      Logger logger, Level level, Marker marker, String message, Object p0, Object p1) {
    return see(logger, level, p1);
  }

  @Override
  public Result filter(
      Logger logger, Level level, Marker marker, String message, Object p0, Object p1, Object p2) {
    return see(logger, level, p2);
  }

  @Override
  public Result filter(
      Logger logger,
      Level level,
      Marker marker,
      String message,
      Object p0,
      Object p1,
      Object p2,
      Object p3) {
    return see(logger, level, p3);
  }

  @Override
  public Result filter(
      Logger logger,
      Level level,
      Marker marker,
      String message,
      Object p0,
      Object p1,
      Object p2,
      Object p3,
      Object p4) {
    return see(logger, level, p4);
  }

  @Override
  public Result filter(
      Logger logger,
      Level level,
      Marker marker,
      String message,
      Object p0,
      Object p1,
      Object p2,
      Object p3,
      Object p4,
      Object p5) {
    return see(logger, level, p5);
  }

  @Override
  public Result filter(
      Logger logger,
      Level level,
      Marker marker,
      String message,
      Object p0,
      Object p1,
      Object p2,
      Object p3,
      Object p4,
      Object p5,
      Object p6) {
    return see(logger, level, p6);
  }

  @Override
  public Result filter(
      Logger logger,
      Level level,
      Marker marker,
      String message,
      Object p0,
      Object p1,
      Object p2,
      Object p3,
      Object p4,
      Object p5,
      Object p6,
      Object p7) {
    return see(logger, level, p7);
  }

  @Override
  public Result filter(
      Logger logger,
      Level level,
      Marker marker,
      String message,
      Object p0,
      Object p1,
      Object p2,
      Object p3,
      Object p4,
      Object p5,
      Object p6,
      Object p7,
      Object p8) {
    return see(logger, level, p8);
  }

  @Override
  public Result filter(
      Logger logger,
      Level level,
      Marker marker,
      String message,
      Object p0,
      Object p1,
      Object p2,
      Object p3,
      Object p4,
      Object p5,
      Object p6,
      Object p7,
      Object p8,
      Object p9) {
    return see(logger, level, p9);
  }
}
