/** What several commands print with: formats, tables, and the report of a run. */
package lam.launcher.output;
