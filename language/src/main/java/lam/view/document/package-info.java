/** The parts that views describe their output with, and the formats that render them. */
package lam.view.document;
