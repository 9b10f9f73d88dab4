/**
 * report.html, and its tables as Markdown and LaTeX. A {@link evovol.report.html.Report} is a list
 * of sections, each a list of blocks: text, tables and charts. Every figure is worked out here; the
 * page's script only draws. Users' text reaches the page only through {@code Html.text}.
 */
@NullMarked
package evovol.report.html;

import org.jspecify.annotations.NullMarked;
