package evovol.measure.records;

import java.util.List;
import java.util.Locale;

/** The columns of a measured file, in order. Those that are roles have the roles' names. */
public enum DailyColumn {
  RV,
  BV,
  MINRV,
  MEDRV,
  RQ,
  RSV,
  RSV_UP,
  JUMP,
  JUMP_Z,
  CONTINUOUS,
  RV_AT,
  RV_AT_LOOKAHEAD,
  RETURN,
  OPEN,
  HIGH,
  LOW,
  CLOSE,
  VOLUME,
  VOLUME_5M,
  TRADES,
  DURATION,
  SPREAD,
  SPREAD_MAX,
  IV,
  LIBOR_ON,
  LIBOR_1W,
  LIBOR_6M,
  TRUE_RV,
  INTERVALS,
  THIN,
  SIMULATED,
  RK,
  ROLL_GAP;

  public static final List<DailyColumn> RATES = List.of(LIBOR_ON, LIBOR_1W, LIBOR_6M);

  public String heading() {
    return name().toLowerCase(Locale.ROOT);
  }
}
