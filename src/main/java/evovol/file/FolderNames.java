package evovol.file;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Turns any names into those of folders that can stand side by side on Linux, macOS and Windows.
 */
public final class FolderNames {
  private static final int LONGEST = 255;
  private static final int KEPT_OF_A_LONG_NAME = 48;
  private static final int HASH_DIGITS = 12;
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private FolderNames() {}

  /**
   * The folder of each name: its {@link #escaped} form, unless that is too long, is a device on
   * Windows, or differs only in case from one that sorts before it. Those end in a hash of the
   * name.
   */
  public static Map<String, String> of(Collection<String> names) {
    Map<String, String> folders = new TreeMap<>();
    Set<String> taken = new HashSet<>();
    for (String name : new TreeSet<>(names)) {
      String plain = escaped(name);
      boolean usable =
          plain.length() <= LONGEST
              && !WINDOWS_DEVICE.matcher(plain).matches()
              && taken.add(plain.toLowerCase(Locale.ROOT));
      folders.put(name, usable ? plain : hashed(plain));
    }
    return folders;
  }

  /** The name with every sign but letters, digits, - _ and inner points escaped as in a URL. */
  public static String escaped(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8)
        .replace("*", "%2A")
        .replaceAll("^\\.|\\.$", "%2E");
  }

  /** No escaped name holds a tilde, so this is no other name's folder. */
  private static String hashed(String plain) {
    String start = plain.substring(0, Math.min(plain.length(), KEPT_OF_A_LONG_NAME));
    return start.replaceFirst("%.?$", "").replace('.', '_')
        + "~"
        + DigestUtils.sha256Hex(plain).substring(0, HASH_DIGITS);
  }
}
