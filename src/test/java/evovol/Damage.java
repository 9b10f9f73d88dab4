package evovol;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;

/** Random harm to a file, as from a bad copy or a careless edit. */
public final class Damage {
  private static final List<String> INSERTS =
      List.of(
          ",",
          ";",
          "\t",
          "\"",
          "\n",
          "\r",
          "\0",
          " ",
          "-",
          ".",
          ":",
          "/",
          "=",
          "#",
          "(",
          ")",
          "%s",
          "$",
          "${",
          "\\",
          "e",
          "0",
          "9",
          "99999999999999999999",
          "1e308",
          "1e-320",
          "NaN",
          "é",
          "٣",
          "\ufeff");

  private Damage() {}

  /** The bytes with one to four changes: a cut, a gap, a repeat, an insertion or a wrong byte. */
  public static byte[] to(byte[] intact, Random random) {
    byte[] bytes = intact;
    for (int changes = 1 + random.nextInt(4); changes > 0 && bytes.length > 0; changes--) {
      int at = random.nextInt(random.nextInt(4) == 0 ? Math.min(60, bytes.length) : bytes.length);
      int span = Math.min(bytes.length - at, 1 + random.nextInt(random.nextBoolean() ? 2 : 80));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, at);
      switch (random.nextInt(10)) {
        case 0 -> at = bytes.length;
        case 1, 2 -> at += span;
        case 3 -> out.write(bytes, at, span);
        case 4 -> out.write(bytes[at++] ^ (1 << random.nextInt(8)));
        default ->
            out.writeBytes(
                INSERTS.get(random.nextInt(INSERTS.size())).getBytes(StandardCharsets.UTF_8));
      }
      out.write(bytes, at, bytes.length - at);
      bytes = out.toByteArray();
    }
    return bytes;
  }
}
