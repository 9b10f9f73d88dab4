/**
 * What a report is made of: rounded figures, tables, charts and markup. A table is built once, and
 * is then written for a page, a terminal, a paper or a spreadsheet. Users' text reaches a page only
 * through {@code Html.text}, and the page's scripts only draw.
 */
@NullMarked
package evovol.report.layout;

import org.jspecify.annotations.NullMarked;
