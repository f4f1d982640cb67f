package lam.launcher.console;

/** A command whose options have been read. */
public interface Action {
  Status run(Session session);
}
