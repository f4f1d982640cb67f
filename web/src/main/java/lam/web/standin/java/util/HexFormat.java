package lam.web.standin.java.util;

/** As the JDK's, for single bytes. */
public final class HexFormat {
  private HexFormat() {}

  public static HexFormat of() {
    return new HexFormat();
  }

  public String toHexDigits(byte value) {
    return Integer.toHexString(0x100 | (value & 0xFF)).substring(1);
  }
}
