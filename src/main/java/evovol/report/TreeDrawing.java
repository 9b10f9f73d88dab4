package evovol.report;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Variable;
import evovol.formula.Op;
import evovol.report.layout.Html;
import java.util.ArrayList;
import java.util.List;

/** A formula as a tree in SVG. It grows to the right, with a row for each leaf, so names fit. */
final class TreeDrawing {
  private static final int ROW = 26;
  private static final int GAP = 26;

  /** The width of a character of the drawing's fixed-width font. */
  private static final int LETTER = 8;

  private final List<Html> edges = new ArrayList<>();
  private final List<Html> nodes = new ArrayList<>();
  private int rows;
  private int width;

  /** A node. A chain of sums is drawn as one, so that it does not march off the page. */
  private record Node(String label, String kind, List<Node> children) {
    static Node of(Expression expression) {
      if (expression instanceof Variable variable) {
        return new Node(variable.name(), "input", List.of());
      }
      if (!(expression instanceof Call call)) {
        return new Node(expression.readable().replace('-', '−'), "constant", List.of());
      }
      List<Typesetter.Summand> terms = Typesetter.Summand.of(call);
      return terms.size() > 2
          ? new Node("+", "function", terms.stream().map(Node::of).toList())
          : new Node(
              symbol(call.op()), "function", call.arguments().stream().map(Node::of).toList());
    }

    private static Node of(Typesetter.Summand term) {
      Node value = of(term.value());
      return term.subtracted() ? new Node("−", "function", List.of(value)) : value;
    }

    private static String symbol(Op op) {
      return switch (op.symbol()) {
        case "-", "neg" -> "−";
        case "*" -> "×";
        case "/" -> "÷";
        default -> op.symbol();
      };
    }
  }

  private TreeDrawing() {}

  static Html draw(Expression formula) {
    TreeDrawing drawing = new TreeDrawing();
    drawing.place(Node.of(formula), 1);
    return Html.of(
        """
        <div class="scroll"><svg class="tree" role="img" aria-label="The formula as a tree" \
        width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s">
        %3$s%4$s</svg></div>
        """,
        drawing.width + 1,
        drawing.rows * ROW,
        Html.join(drawing.edges.stream()),
        Html.join(drawing.nodes.stream()));
  }

  /** Draws a subtree from this left edge, and returns the height of its root's centre. */
  private int place(Node node, int left) {
    // Chinese, Japanese and Korean characters are twice as wide.
    int letters = node.label().codePoints().map(c -> c < 0x2e80 ? 1 : 2).sum();
    int right = left + LETTER * letters + 14;
    width = Math.max(width, right);
    List<Integer> children = new ArrayList<>();
    node.children().forEach(child -> children.add(place(child, right + GAP)));
    int y =
        children.isEmpty()
            ? ROW * rows++ + ROW / 2
            : (children.get(0) + children.get(children.size() - 1)) / 2;
    for (int child : children) {
      edges.add(Html.of("<path d=\"M%s %sh%sV%sh%3$s\"/>\n", right, y, GAP / 2, child));
    }
    nodes.add(
        Html.of(
            "<g class=\"%s\"><rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"20\" rx=\"6\"/>"
                + "<text x=\"%s\" y=\"%s\">%s</text></g>\n",
            node.kind(), left, y - 10, right - left, (left + right) / 2, y + 4, node.label()));
    return y;
  }
}
