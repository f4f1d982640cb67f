/** Tells TeaVM, while it compiles, where to find what its class library lacks. */
@NullMarked
package lam.web.teavm;

import org.jspecify.annotations.NullMarked;
