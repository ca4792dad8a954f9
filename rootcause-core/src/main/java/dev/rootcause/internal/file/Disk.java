package dev.rootcause.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.internal.guard.Warnings;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/**
 * Appends lines to a file that only its owner can read, and rotates it. The file is opened for each
 * line, so it may be moved or deleted meanwhile, and several copies of Rootcause may share it.
 */
final class Disk {
  static final long MAX_BYTES = 10 << 20;
  static final int OLDER_FILES = 4;

  /** Each copy of Rootcause in the process has the same trouble, and one is to speak of it. */
  private static final String WARNED = "rootcause.agent.file-warned";

  private static final Set<PosixFilePermission> OWNER_ONLY =
      Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);

  private final Path path;
  private final long maxBytes;

  /** An interned string is the one object that all those copies can find. */
  private final Object lock;

  Disk(Path path, long maxBytes) {
    this.path = path;
    this.maxBytes = maxBytes;
    this.lock = ("rootcause.file=" + path).intern();
  }

  /** Makes the file, so that a bad path shows at start-up. */
  void create() {
    boolean unused = write(new byte[0]);
  }

  /** Returns whether it was written. */
  boolean append(String line) {
    return write((line + "\n").getBytes(UTF_8));
  }

  private boolean write(byte[] bytes) {
    try {
      synchronized (lock) {
        // A pipe or a device is only written to.
        boolean isFile = !Files.exists(path) || Files.isRegularFile(path);
        Path file = isFile ? prepare(bytes.length) : path;
        try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
          if (isFile && bytes.length > 0 && endsInsideALine(file)) {
            out.write('\n');
          }
          out.write(bytes);
        }
      }
      return true;
    } catch (IOException | RuntimeException e) {
      warn(e);
      return false;
    }
  }

  /** Returns the file itself, to which the path may be a link. */
  private Path prepare(int more) throws IOException {
    Path file = Files.exists(path) ? path.toRealPath() : path;
    if (Files.exists(file) && Files.size(file) > 0 && Files.size(file) + more > maxBytes) {
      rotate(file);
    }
    boolean isPosix = file.getFileSystem().supportedFileAttributeViews().contains("posix");
    if (!Files.exists(file)) {
      create(file, isPosix);
    }
    if (isPosix && !Files.getPosixFilePermissions(file).equals(OWNER_ONLY)) {
      Set<PosixFilePermission> owners = Files.getPosixFilePermissions(file);
      owners.retainAll(OWNER_ONLY);
      Files.setPosixFilePermissions(file, owners);
    }
    return file;
  }

  private static void create(Path file, boolean isPosix) throws IOException {
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      if (isPosix) {
        Files.createFile(file, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
      } else {
        Files.createFile(file);
      }
    } catch (FileAlreadyExistsException byAnotherProcess) {
      // Both append to it.
    }
  }

  private static void rotate(Path file) throws IOException {
    for (int age = OLDER_FILES; age > 0; age--) {
      Path newer = age == 1 ? file : older(file, age - 1);
      if (Files.exists(newer)) {
        Files.move(newer, older(file, age), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private static Path older(Path file, int age) {
    return file.resolveSibling(file.getFileName() + "." + age);
  }

  /** As after {@code kill -9}, or a write that filled the disk. */
  private static boolean endsInsideALine(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      if (in.length() == 0) {
        return false;
      }
      in.seek(in.length() - 1);
      return in.read() != '\n';
    }
  }

  private void warn(Exception problem) {
    if (!path.toString().equals(System.setProperty(WARNED, path.toString()))) {
      Warnings.log(
          "rootcause.file: "
              + path
              + " cannot be written, so failures are only counted until it can: "
              + problem,
          null);
    }
  }
}
