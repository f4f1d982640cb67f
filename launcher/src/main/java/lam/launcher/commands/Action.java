package lam.launcher.commands;

import lam.launcher.console.Session;
import lam.launcher.console.Status;

/** A command whose options have been read. */
public interface Action {
  Status run(Session session);
}
