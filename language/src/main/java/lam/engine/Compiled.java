package lam.engine;

import lam.nodes.CodeTable;
import lam.speed.Jit;

/** The nodes of a program, and whatever Graal has compiled of them. Runs of it share both. */
record Compiled(CodeTable table, Jit jit) {}
