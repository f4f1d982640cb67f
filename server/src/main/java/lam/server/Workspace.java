package lam.server;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import lam.charset.TextDecoder;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Text;

/**
 * The user's files at one moment: the editor's buffers, and the disk for all others.
 *
 * @param buffers the open files, by {@link Ranges#key}
 * @param folders the folders that the editor has opened
 */
record Workspace(Map<String, Buffer> buffers, List<Path> folders) {
  /** A text in the editor, which may differ from its file. */
  record Buffer(String uri, int version, SourceFile file) {
    static Buffer of(String uri, int version, String text) {
      SourceFile file =
          Ranges.path(uri).map(it -> source(it, text)).orElse(new SourceFile(uri, null, text));
      return new Buffer(uri, version, file);
    }
  }

  private static SourceFile source(Path path, String text) {
    return new SourceFile(String.valueOf(path.getFileName()), path.toString(), text);
  }

  Workspace with(Buffer buffer) {
    var more = new HashMap<>(buffers);
    more.put(Ranges.key(buffer.file), buffer);
    return new Workspace(more, folders);
  }

  Workspace without(String key) {
    var fewer = new HashMap<>(buffers);
    fewer.remove(key);
    return new Workspace(fewer, folders);
  }

  /** The URI of a file, in the editor's own spelling if it has the file open. */
  String uri(SourceFile file) {
    Buffer buffer = buffers.get(Ranges.key(file));
    return buffer != null ? buffer.uri : Path.of(Ranges.key(file)).toUri().toString();
  }

  SourceFile open(Path path) throws IOException {
    Buffer buffer = buffers.get(path.toString());
    if (buffer != null) {
      return buffer.file;
    } else if (!Files.isRegularFile(path)) {
      // To read a named pipe or a device could block for ever.
      throw new NoSuchFileException(path.toString());
    }
    try (InputStream in = Files.newInputStream(path)) {
      return source(path, TextDecoder.decode(Text.readAll(in, path.toString())));
    }
  }

  /**
   * The files that may use the definitions of {@code home}: itself, and the buffers and sources
   * that have an import. Sources are sought in the editor's folders, and beside {@code home}.
   */
  List<SourceFile> possibleUsers(SourceFile home, Deadline budget) {
    var paths = new TreeSet<Path>();
    String origin = home.path();
    for (Path folder : folders) {
      collect(folder, Integer.MAX_VALUE, paths, budget);
    }
    if (origin != null) {
      collect(Path.of(origin).resolveSibling(""), 1, paths, budget);
    }
    var files = new ArrayList<>(buffers.values().stream().map(Buffer::file).toList());
    for (Path path : paths) {
      budget.check();
      try {
        if (!buffers.containsKey(path.toString())) {
          files.add(open(path));
        }
      } catch (IOException e) {
        throw new Fault(Fault.Kind.USAGE, "cannot read " + path + ": " + Fault.reason(e), null);
      }
    }
    // Every file sees the prelude, even one that has no import.
    files.removeIf(
        it ->
            Ranges.key(it).equals(Ranges.key(home))
                || (!home.isBuiltIn() && !it.text().contains("import")));
    if (!home.isBuiltIn()) {
      files.addFirst(home);
    }
    return files;
  }

  private static void collect(Path root, int depth, Set<Path> found, Deadline budget) {
    var visitor =
        new SimpleFileVisitor<Path>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            budget.check();
            String name = String.valueOf(folder.getFileName());
            return !folder.equals(root) && (name.startsWith(".") || name.equals("node_modules"))
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (file.toString().endsWith(".lam") && Files.isRegularFile(file)) {
              found.add(Ranges.real(file));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(root, Set.of(), depth, visitor);
    } catch (IOException e) {
      throw new Fault(Fault.Kind.USAGE, "cannot search " + root + ": " + Fault.reason(e), null);
    }
  }
}
