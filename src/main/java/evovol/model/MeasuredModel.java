package evovol.model;

import java.util.List;

/** A model that needs no column but the one that it is fitted on. */
public interface MeasuredModel extends Model {
  Measure measure();

  @Override
  default List<String> needs() {
    return measure().needs();
  }
}
