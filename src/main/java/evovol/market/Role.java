package evovol.market;

import evovol.table.Column;
import evovol.table.Table;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a daily column means, and the headings under which it is recognised. */
@SuppressWarnings("ImmutableEnumChecker") // The array of names never leaves this class.
public enum Role {
  RV(Quantity.VARIANCE, "rv5", "realised variance", "realized variance", "rv5min", "rvar"),
  BV(Quantity.VARIANCE, "bpv", "bv5", "bipower"),
  MINRV(Quantity.VARIANCE),
  MEDRV(Quantity.VARIANCE),
  RQ(Quantity.QUARTICITY),
  RSV(Quantity.VARIANCE_PART, "rvn"),
  JUMP(Quantity.VARIANCE_PART, "jv", "rj"),
  RETURN(Quantity.RETURN, "returns", "ret", "log return", "log returns", "logret"),
  OPEN(
      Quantity.LEVEL,
      "open price",
      "px open",
      "openprc",
      "o",
      "otwarcie",
      "eröffnung",
      "erster",
      "ouverture",
      "apertura",
      "abertura",
      "开盘价",
      "开盘",
      "始値"),
  HIGH(
      Quantity.LEVEL,
      "high price",
      "px high",
      "h",
      "najwyzszy",
      "hoch",
      "plus haut",
      "máximo",
      "máxima",
      "最高价",
      "最高",
      "高値"),
  LOW(
      Quantity.LEVEL,
      "low price",
      "px low",
      "l",
      "najnizszy",
      "tief",
      "plus bas",
      "mínimo",
      "mínima",
      "最低价",
      "最低",
      "安値"),
  CLOSE(
      Quantity.LEVEL,
      "close/last",
      "close price",
      "closing price",
      "adj close",
      "adjusted close",
      "price",
      "last",
      "last price",
      "px last",
      "settle",
      "c",
      "zamkniecie",
      "schluss",
      "schlusskurs",
      "zuletzt",
      "clôture",
      "dernier",
      "cierre",
      "último",
      "fechamento",
      "收盘价",
      "收盘",
      "終値"),
  VOLUME(
      Quantity.LEVEL,
      "vol.",
      "px volume",
      "tick volume",
      "tickvol",
      "v",
      "wolumen",
      "volumen",
      "成交量",
      "出来高"),
  VOLUME_5M(Quantity.LEVEL),
  TRADES(Quantity.LEVEL, "trade count", "number of trades", "transactions", "成交笔数"),
  SPREAD(Quantity.LEVEL),
  SPREAD_MAX(Quantity.LEVEL),
  DURATION(Quantity.LEVEL),
  IV(
      Quantity.IMPLIED_VOLATILITY,
      "vix",
      "vix close",
      "vixcls",
      "vxn",
      "vxncls",
      "implied volatility"),
  LIBOR_ON(Quantity.RATE, "on", "overnight", "usdontd156n"),
  LIBOR_1W(Quantity.RATE, "1w", "usd1wkd156n"),
  LIBOR_6M(Quantity.RATE, "6m", "usd6mtd156n");

  private static final Pattern IGNORED = Pattern.compile("[\\s\\p{M}_<>*-]|\\.(?=\\w)");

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

  /** The best of these headings for this role. Case, accents and spacing do not matter. */
  Optional<String> among(List<String> headings) {
    List<String> bare = headings.stream().map(Role::bare).toList();
    return Stream.concat(Stream.of(key()), Arrays.stream(otherNames))
        .map(usual -> bare.indexOf(bare(usual)))
        .filter(index -> index >= 0)
        .map(headings::get)
        .findFirst();
  }

  /** The column of a table that has this role, by its heading or else by the table's layout. */
  public Optional<Column> in(Table table) {
    return new PriceLayout(table).column(this);
  }

  /** The roles of a market's own table, each column in the first role that it fits. */
  public static Map<Role, Column> allIn(Table table) {
    PriceLayout layout = new PriceLayout(table);
    Map<Role, Column> roles = new EnumMap<>(Role.class);
    for (Role role : values()) {
      layout
          .column(role)
          .or(() -> layout.byPrefix(role))
          .filter(column -> !roles.containsValue(column))
          .ifPresent(column -> roles.put(role, column));
    }
    return roles;
  }

  Quantity quantity() {
    return quantity;
  }

  private static String bare(String heading) {
    String letters = Normalizer.normalize(heading, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    return IGNORED.matcher(letters).replaceAll("");
  }
}
