package evovol.model.features;

import java.util.Locale;

/** Inputs that tell of one thing. They share a penalty, and can be left out by one name. */
public enum InputFamily {
  VOLATILITY,
  IMPLIED,
  RETURNS,
  RANGE,
  ACTIVITY,
  MEASURES,
  CALENDAR,
  EVENTS,
  PEERS,
  OPEN,
  /** The user's own columns, in units of their own. Each has a penalty to itself. */
  EXTRAS;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
