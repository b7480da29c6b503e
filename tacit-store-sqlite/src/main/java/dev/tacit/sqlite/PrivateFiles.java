package dev.tacit.sqlite;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;

/**
 * Keeps a database to its owner, where the file system has POSIX permissions. It never opens a file
 * that exists: closing it would drop the locks that SQLite holds on it in this process.
 */
final class PrivateFiles {
  private static final String FILE_MODE = "rw-------";

  private PrivateFiles() {}

  /** Creates the file unless it exists, and returns its real path. */
  static synchronized Path create(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder, mode(file, "rwx------"));
    }
    try {
      Files.createFile(file, mode(file, FILE_MODE));
    } catch (FileAlreadyExistsException e) {
      if (!Files.isRegularFile(file)) {
        throw new IOException("It is not a regular file.", e);
      }
    }
    return file.toRealPath();
  }

  /** For a file that somebody else made or copied. SQLite gives new journals the file's mode. */
  static void restrict(Path file) throws IOException {
    for (String suffix : isPosix(file) ? List.of("", "-wal", "-shm") : List.<String>of()) {
      restrictIfPresent(file.resolveSibling(file.getFileName() + suffix));
    }
  }

  private static void restrictIfPresent(Path file) throws IOException {
    try {
      Set<PosixFilePermission> given = Files.getPosixFilePermissions(file);
      if (given.retainAll(PosixFilePermissions.fromString(FILE_MODE))) {
        Files.setPosixFilePermissions(file, given);
      }
    } catch (NoSuchFileException noJournal) {
      return;
    }
  }

  private static FileAttribute<?>[] mode(Path file, String mode) {
    return isPosix(file)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
        }
        : new FileAttribute<?>[0];
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
