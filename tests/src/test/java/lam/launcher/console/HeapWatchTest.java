package lam.launcher.console;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;

class HeapWatchTest {
  /** Otherwise a submission that has filled the heap would end the marking of those after it. */
  @Test
  void anAlarmIsVoidOnceTheHeapHasRoomAgain() {
    HeapWatch.FULL.set(true);
    assertDoesNotThrow(HeapWatch::check);
    assertFalse(HeapWatch.FULL.get());
  }
}
