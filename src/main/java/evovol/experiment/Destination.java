package evovol.experiment;

import evovol.result.RunOutput;

/** Takes an experiment's outputs as they are made, so that they need not all be held in memory. */
public interface Destination {
  /** Several threads may call it at once. */
  void write(String market, RunOutput output);

  /** Comes after the last market. */
  void finish(Findings findings);
}
