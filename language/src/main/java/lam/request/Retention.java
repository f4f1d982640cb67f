package lam.request;

import java.util.List;
import java.util.stream.Stream;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * By need: what piles up in a state, and a shortest path of pointers that keeps it alive.
 *
 * @param pile the code of the cells that make up most of the state
 * @param path from the state to the cell that holds most of the pile. It is empty if no one cell
 *     does, so that the pile is spread over the stack
 */
public record Retention(SpaceProfile.Holder pile, List<Link> path) {
  /**
   * One pointer of the path.
   *
   * @param variable null stands for an entry of the stack
   * @param use the application in which the holding code uses the variable, or else that code
   */
  public record Link(@Nullable String variable, @Nullable Span use) {
    boolean isUsers() {
      return variable != null && use != null && !use.file().isBuiltIn();
    }
  }

  /**
   * The variable to blame: the last one of the path that the user wrote, or else the last one with
   * a place. It is null if only the stack holds the pile.
   */
  public @Nullable Link culprit() {
    return Stream.concat(
            path.reversed().stream().filter(Link::isUsers),
            path.reversed().stream().filter(it -> it.variable != null && it.use != null))
        .findFirst()
        .orElse(null);
  }
}
