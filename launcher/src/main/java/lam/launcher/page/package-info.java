/** The HTML report: its data, and the page that shows it. */
package lam.launcher.page;
