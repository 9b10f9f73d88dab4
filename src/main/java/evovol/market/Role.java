package evovol.market;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a daily column means, and the headings under which it is recognised. */
@SuppressWarnings("ImmutableEnumChecker") // The array of names never leaves this class.
public enum Role {
  RV(Quantity.VARIANCE, "rv5", "realised variance", "realized variance"),
  BV(Quantity.VARIANCE, "bpv", "bv5", "bipower"),
  MINRV(Quantity.VARIANCE),
  MEDRV(Quantity.VARIANCE),
  RQ(Quantity.QUARTICITY),
  RSV(Quantity.VARIANCE_PART, "rvn"),
  JUMP(Quantity.VARIANCE_PART, "jv", "rj"),
  RETURN(Quantity.RETURN, "returns", "ret", "log return"),
  OPEN(Quantity.LEVEL, "open price"),
  HIGH(Quantity.LEVEL),
  LOW(Quantity.LEVEL),
  CLOSE(Quantity.LEVEL, "close/last", "close price", "adj close", "price", "last"),
  VOLUME(Quantity.LEVEL, "vol."),
  VOLUME_5M(Quantity.LEVEL),
  TRADES(Quantity.LEVEL),
  SPREAD(Quantity.LEVEL),
  SPREAD_MAX(Quantity.LEVEL),
  DURATION(Quantity.LEVEL),
  IV(Quantity.IMPLIED_VOLATILITY, "vix", "vix close", "vixcls", "vxn", "implied volatility"),
  LIBOR_ON(Quantity.RATE),
  LIBOR_1W(Quantity.RATE),
  LIBOR_6M(Quantity.RATE);

  private final Quantity quantity;
  private final String[] otherNames;

  Role(Quantity quantity, String... otherNames) {
    this.quantity = quantity;
    this.otherNames = otherNames;
  }

  /** The name in data.ROLE, and of the column in a {@link History}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<Role> named(String key) {
    return Arrays.stream(values()).filter(role -> role.key().equals(key)).findFirst();
  }

  /** The best of these headings for this role. Case, spaces and underscores do not matter. */
  public Optional<String> among(List<String> headings) {
    return Stream.concat(Stream.of(key()), Arrays.stream(otherNames))
        .flatMap(usual -> headings.stream().filter(heading -> bare(heading).equals(bare(usual))))
        .findFirst();
  }

  Quantity quantity() {
    return quantity;
  }

  private static String bare(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[\\s_<>-]", "");
  }
}
