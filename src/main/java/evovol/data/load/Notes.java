package evovol.data.load;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What reading a market assumed or left out. A note on one column matters only if that is used. */
public final class Notes {
  private record Note(@Nullable String column, String text) {}

  private final List<Note> notes = new ArrayList<>();

  Notes() {}

  void add(String text) {
    notes.add(new Note(null, text));
  }

  void about(String column, String text) {
    notes.add(new Note(column, text));
  }

  /** The general notes, and those on these columns. */
  public List<String> on(Collection<String> columns) {
    return notes.stream()
        .filter(note -> note.column() == null || columns.contains(note.column()))
        .map(Note::text)
        .distinct()
        .toList();
  }
}
