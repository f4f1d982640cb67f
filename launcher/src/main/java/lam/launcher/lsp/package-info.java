/** {@code lam lsp}, which starts the language server of the module {@code server}. */
package lam.launcher.lsp;
