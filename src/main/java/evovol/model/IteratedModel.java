package evovol.model;

/** A model that is fitted to the next day, so that one fit serves every horizon. */
public interface IteratedModel extends Restorable {
  @Override
  default Stepping stepping() {
    return Stepping.ITERATED;
  }
}
