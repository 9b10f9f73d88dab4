package evovol.report.html;

/** One piece of a page. */
interface Block {
  /** HTML in which all text is already escaped. */
  String markup();
}
