package lam.web.standin.java.util.concurrent.locks;

/** With one thread, a lock is always free. */
public final class ReentrantLock {
  public boolean tryLock() {
    return true;
  }

  public void unlock() {}
}
