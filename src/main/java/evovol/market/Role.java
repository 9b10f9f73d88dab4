package evovol.market;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a daily column means. */
public enum Role {
  RV(Quantity.VARIANCE),
  BV(Quantity.VARIANCE),
  MINRV(Quantity.VARIANCE),
  MEDRV(Quantity.VARIANCE),
  RQ(Quantity.QUARTICITY),
  RSV(Quantity.VARIANCE_PART),
  JUMP(Quantity.VARIANCE_PART),
  RETURN(Quantity.RETURN),
  OPEN(Quantity.PRICE),
  HIGH(Quantity.PRICE),
  LOW(Quantity.PRICE),
  CLOSE(Quantity.PRICE),
  VOLUME(Quantity.LEVEL),
  VOLUME_5M(Quantity.LEVEL),
  TRADES(Quantity.LEVEL),
  SPREAD(Quantity.LEVEL),
  SPREAD_MAX(Quantity.LEVEL),
  DURATION(Quantity.LEVEL),
  IV(Quantity.IMPLIED_VOLATILITY),
  LIBOR_ON(Quantity.RATE),
  LIBOR_1W(Quantity.RATE),
  LIBOR_6M(Quantity.RATE);

  private final Quantity quantity;

  Role(Quantity quantity) {
    this.quantity = quantity;
  }

  /** The name in data.ROLE, and of the column in a {@link History}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<Role> named(String key) {
    return Arrays.stream(values()).filter(role -> role.key().equals(key)).findFirst();
  }

  public Quantity quantity() {
    return quantity;
  }
}
