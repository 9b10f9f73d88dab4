package evovol.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A file's character set, and the length in bytes of its byte-order mark. */
record Encoding(Charset charset, int mark) {
  /** UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own. */
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  private static final int SAMPLE = 1 << 16;

  // Each pattern is a run of letters, as its bytes read in Latin-1.
  private static final Pattern COMMON_HANZI =
      Pattern.compile("[\\xa1-\\xa3\\xb0-\\xd7][\\xa1-\\xfe]");
  private static final Pattern COMMON_KANJI =
      Pattern.compile("[\\x81-\\x83\\x88-\\x98][\\x40-\\xfc][\\x81-\\x83\\x88-\\x98][\\x40-\\xfc]");
  private static final Pattern CYRILLIC_WORD = Pattern.compile("[\\xc0-\\xff]{3,}");

  /** The encoding of a file that starts with these bytes. A guessed code page is noted. */
  static Encoding of(byte[] start, Origin origin) {
    for (Charset charset : MARKED) {
      byte[] mark = "\ufeff".getBytes(charset);
      if (start.length >= mark.length
          && Arrays.equals(start, 0, mark.length, mark, 0, mark.length)) {
        return new Encoding(charset, mark.length);
      }
    }
    return new Encoding(origin.options().encoding().orElseGet(() -> unmarked(start, origin)), 0);
  }

  private static Charset unmarked(byte[] start, Origin origin) {
    int sampled = Math.min(start.length, SAMPLE);
    int[] zeros = new int[2];
    for (int i = 0; i < sampled; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > sampled / 4) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    if (zeros[0] + zeros[1] > 0) {
      throw origin.fault("this is not text. Give a CSV, gzip, zip, .xlsx or Parquet file.");
    }
    if (decodes(start, UTF_8)) {
      return UTF_8;
    }
    Charset guess = Charset.forName(codePage(start, new String(start, 0, sampled, ISO_8859_1)));
    origin.note(
        "not UTF-8, so read as %s. If names look wrong, set %s.", guess, origin.option("encoding"));
    return guess;
  }

  private static String codePage(byte[] start, String sample) {
    long high = sample.chars().filter(c -> c >= 0x80).count();
    if (covered(COMMON_HANZI, sample) > 0.8 * high && decodes(start, Charset.forName("GBK"))) {
      return "GBK";
    }
    if (covered(COMMON_KANJI, sample) > 0.5 * high && decodes(start, Charset.forName("MS932"))) {
      return "MS932";
    }
    return covered(CYRILLIC_WORD, sample) > 0.5 * high ? "windows-1251" : "windows-1252";
  }

  private static int covered(Pattern letters, String sample) {
    return letters.matcher(sample).results().mapToInt(run -> run.end() - run.start()).sum();
  }

  /** Whether the bytes are valid, but for a last character that may be cut short. */
  private static boolean decodes(byte[] bytes, Charset charset) {
    var decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(SAMPLE);
    while (true) {
      var result = decoder.decode(in, out.clear(), false);
      if (!result.isOverflow()) {
        return !result.isError();
      }
    }
  }

  /** The first characters of a file that starts with these bytes. */
  String sample(byte[] start) {
    return new String(start, mark, Math.min(start.length - mark, 4 * SAMPLE), charset);
  }
}
