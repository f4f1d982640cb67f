/**
 * What a front end calls: {@link lam.answer.ProgramReader} reads a program, {@link
 * lam.answer.Answers} runs, compares, bounds or types it, and {@link lam.answer.Certificate} writes
 * the proof.
 */
package lam.answer;
