package lam.data;

import java.math.BigInteger;

/** A count of pointers into the program and of pointers into the input. */
public record Split(BigInteger program, BigInteger input) {}
