package lam.machine;

import lam.size.Size;

/** A closure with its split size, however large. */
final class ExactClosure extends MemoClosure {
  final Size splitSize;

  ExactClosure(Code code, Size size, Slots captured, Store store) {
    super(code, size.total().atMost(Long.MAX_VALUE), captured, store);
    splitSize = size;
  }
}
