/**
 * The front end for editors. {@link lam.server.Documents} keeps the open files and schedules all
 * work on them. Each feature is a function of a {@link lam.server.Reading}.
 */
package lam.server;
