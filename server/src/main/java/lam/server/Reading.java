package lam.server;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.answer.ProgramReader;
import lam.answer.Suites;
import lam.request.SourceIndex;
import lam.term.Diagnostic.Remark;
import lam.term.SourceFile;
import lam.term.Span;

/**
 * One file, read with its imports as a workspace has them.
 *
 * @param imported for the key of each file that an import has asked for, even in vain, the path in
 *     this file's own import that led to it
 */
record Reading(
    Workspace workspace,
    SourceFile file,
    SourceIndex index,
    List<Remark> remarks,
    Map<String, String> imported) {
  /** Reads a file. Errors in the text are in the result, and only a limit is thrown. */
  static Reading of(SourceFile file, Workspace workspace, Deadline budget) {
    var remarks = new ArrayList<Remark>();
    var imported = new HashMap<String, String>();
    var outside =
        new ProgramReader.Outside() {
          @Override
          public SourceFile open(SourceFile from, String path) throws IOException {
            Path target = resolve(from, path, workspace);
            imported.putIfAbsent(
                target.toString(),
                from == file ? path : imported.getOrDefault(Ranges.key(from), path));
            return workspace.open(target);
          }

          @Override
          public void tell(Remark remark) {
            remarks.add(remark);
          }

          @Override
          public void poll() {
            budget.check();
          }
        };
    return new Reading(workspace, file, new Suites(outside, true).index(file), remarks, imported);
  }

  /** The imports of a buffer without a file start at the editor's first folder. */
  private static Path resolve(SourceFile from, String path, Workspace workspace)
      throws NoSuchFileException {
    String origin = from.path();
    if (origin == null && workspace.folders().isEmpty()) {
      throw new NoSuchFileException(path);
    }
    try {
      return Ranges.real(
          origin == null
              ? workspace.folders().getFirst().resolve(path)
              : Path.of(origin).resolveSibling(path));
    } catch (InvalidPathException _) {
      throw new NoSuchFileException(path);
    }
  }

  /** Where this file shows a place: there itself, or else at the import that leads to it. */
  Span shownAt(Span place) {
    if (place.file() == file) {
      return place;
    }
    String path = imported.getOrDefault(Ranges.key(place.file()), "");
    return index.imports().getOrDefault(path, file.span(0, 0));
  }
}
