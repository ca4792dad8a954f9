package dev.rootcause.cli.input;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** A file that the user has named, or standard input. */
public final class Log implements Closeable {
  public static final String STANDARD_INPUT = "-";

  private final String path;
  private final InputStream standardInput;
  private final boolean mayBeReadTwice;
  private @Nullable FileChannel copy;

  /** A pipe that may be read twice is copied to a temporary file that only this user can read. */
  public Log(String path, InputStream standardInput, boolean mayBeReadTwice) {
    this.path = path;
    this.standardInput = standardInput;
    this.mayBeReadTwice = mayBeReadTwice;
  }

  public String path() {
    return path;
  }

  public String name() {
    return path.equals(STANDARD_INPUT) ? "standard input" : path;
  }

  public InputStream open() throws IOException {
    if (!mayBeReadTwice || (!path.equals(STANDARD_INPUT) && new File(path).isFile())) {
      return original();
    }
    if (copy == null) {
      copy = FileChannel.open(Files.createTempFile("triage", ".log"), READ, WRITE, DELETE_ON_CLOSE);
      try (InputStream in = original()) {
        in.transferTo(Channels.newOutputStream(copy));
      } catch (IOException e) {
        close();
        throw e;
      }
    }
    return new FilterInputStream(Channels.newInputStream(copy.position(0))) {
      @Override
      public void close() {
        // The copy is needed again.
      }
    };
  }

  private InputStream original() throws IOException {
    return path.equals(STANDARD_INPUT) ? standardInput : new FileInputStream(path);
  }

  @Override
  public void close() throws IOException {
    if (copy != null) {
      copy.close();
    }
  }
}
