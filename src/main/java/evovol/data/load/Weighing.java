package evovol.data.load;

import evovol.error.BadInputException;
import java.util.List;
import java.util.function.Function;

/** Works out whether a market's doubtful values matter to a command's answer. */
public interface Weighing {
  /**
   * A note for the user, if they do not.
   *
   * @param market with those values as they stand
   * @param withFaults reads it again, with the doubts of some days or checks taken as faults
   * @param many whether there are other markets, from which a message must tell this one
   * @throws BadInputException if they do
   */
  String weigh(LoadedMarket market, Function<List<String>, LoadedMarket> withFaults, boolean many);
}
