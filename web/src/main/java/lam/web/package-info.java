/** The playground's entry to the language: it turns a page's question into answers and views. */
@NullMarked
package lam.web;

import org.jspecify.annotations.NullMarked;
