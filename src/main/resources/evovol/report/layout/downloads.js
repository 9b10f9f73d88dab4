// Buttons that save each table as CSV, and each chart as SVG, PNG or CSV.

function addDownload(parent, format, title, content) {
  const button = add(parent, "button", `download ${format}`, format.toUpperCase());
  button.title = `Download as ${button.textContent}`;
  button.onclick = async () => {
    const link = document.createElement("a");
    link.download = `${title().toLowerCase().match(/[\p{L}\p{N}]+/gu).join("-").slice(0, 100)}.${format}`;
    link.href = URL.createObjectURL(await content());
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  };
}

// The byte-order mark tells Excel that the file is UTF-8.
function csvFile(text) {
  return new Blob(["\ufeff", text], { type: "text/csv" });
}

function csv([headings, ...rows]) {
  return csvFile([distinct(headings), ...rows].map((row) => `${row.map(csvCell).join(",")}\n`).join(""));
}

// A model may be named as another column is.
function distinct(headings) {
  const taken = new Set();
  for (let name of headings) {
    while (taken.has(name)) name += "_";
    taken.add(name);
  }
  return [...taken];
}

// Text that a spreadsheet would run as a formula gets an apostrophe, as in forecasts.csv.
function csvCell(value) {
  let text = String(value ?? "");
  if (/^'*[=+\-@\t\r]/.test(text) && !/^[+-][\d.]+(e[+-]?\d+)?$/i.test(text)) text = `'${text}`;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

// A chart gives its data from rows(), and its drawing and the names of its lines from picture().
function addChartDownloads(parent, figure, chart) {
  const title = () => chartTitle(figure, chart.view);
  const sheet = () => inLightColours(() => titled(title(), chart.picture()));
  addDownload(parent, "svg", title, () => new Blob([svgText(sheet())], { type: "image/svg+xml" }));
  addDownload(parent, "png", title, () => png(sheet()));
  addDownload(parent, "csv", title, () => csv(chart.rows()));
}

// A saved chart is for paper, whatever the screen's theme.
function inLightColours(make) {
  document.documentElement.classList.add("printing");
  const made = make();
  document.documentElement.classList.remove("printing");
  return made;
}

// The chart, with its title above and its key below.
function titled(title, { chart, key }) {
  const [MARGIN, LINE, SWATCH] = [16, 22, 28];
  const [width, height] = [chart.width, chart.height].map((length) => length.baseVal.value);
  const content = shape(null, "g", { transform: `translate(${MARGIN} ${MARGIN})` });
  write(content, title, 0, LINE / 3, "start", "ink").setAttribute("font-weight", "bold");
  shape(content, "g", { transform: `translate(0 ${LINE})` }).append(...chart.children);
  let [x, y] = [0, LINE + height + LINE / 2];
  for (const { name, stroke } of key) {
    const length = SWATCH + RULER.measureText(name).width + MARGIN;
    if (x > 0 && x + length > width) [x, y] = [0, y + LINE];
    shape(content, "path", { d: `M${x} ${y}h${SWATCH - 8}`, ...stroke, "stroke-width": 3 });
    write(content, name, x + SWATCH, y, "start", "ink");
    x += length;
  }
  const sheet = drawing(Math.max(width, 1.15 * RULER.measureText(title).width) + 2 * MARGIN, y + 2 * MARGIN);
  shape(sheet, "rect", { width: "100%", height: "100%", fill: themed("paper") });
  sheet.append(content);
  return sheet;
}

// XML has no way to write most control characters.
function svgText(sheet) {
  return new XMLSerializer().serializeToString(sheet).replace(/\p{Cc}/gu, " ");
}

// At twice the screen's size, so that it prints sharply.
async function png(sheet) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText(sheet))}`;
  await image.decode();
  const page = Object.assign(document.createElement("canvas"), { width: 2 * image.width, height: 2 * image.height });
  page.getContext("2d").drawImage(image, 0, 0, page.width, page.height);
  return new Promise((resolve) => page.toBlob(resolve));
}

for (const table of document.querySelectorAll("table")) {
  const holder = table.closest("figure, details");
  const controls = add(holder.querySelector("figcaption") ?? holder, "span", "controls");
  addDownload(controls, "csv", () => table.getAttribute("aria-label"), () => csvFile(table.dataset.csv));
}
