/**
 * What TeaVM's class library lacks, as far as lam and Jackson need it. A page has one thread, and
 * no Truffle.
 */
@NullMarked
package lam.web.standin;

import org.jspecify.annotations.NullMarked;
