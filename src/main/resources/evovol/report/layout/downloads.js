// Buttons that save each table as CSV, and each chart as CSV or PNG.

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

// A chart gives its data from rows(), and its canvas and the names of its lines from picture().
function addChartDownloads(parent, figure, chart) {
  const title = () => chartTitle(figure, chart.view);
  addDownload(parent, "png", title, () => png(title(), chart.picture()));
  addDownload(parent, "csv", title, () => csv(chart.rows()));
}

// The chart, with its title above and its key below.
function png(title, { canvas, key }) {
  const [MARGIN, LINE, SWATCH] = [16, 22, 28];
  const scale = canvas.width / canvas.clientWidth;
  const [width, height] = [canvas.width / scale, canvas.height / scale];
  const page = document.createElement("canvas");
  const pen = page.getContext("2d");
  pen.font = FONT;
  let [x, y] = [0, LINE + height + LINE / 2];
  const placed = key.map((entry) => {
    const length = SWATCH + pen.measureText(entry.name).width + MARGIN;
    if (x > 0 && x + length > width) [x, y] = [0, y + LINE];
    x += length;
    return { ...entry, x: x - length, y };
  });
  page.width = scale * (width + 2 * MARGIN);
  page.height = scale * (y + 2 * MARGIN);
  pen.fillStyle = themed("paper");
  pen.fillRect(0, 0, page.width, page.height);
  pen.setTransform(scale, 0, 0, scale, scale * MARGIN, scale * MARGIN);
  pen.drawImage(canvas, 0, LINE, width, height);
  Object.assign(pen, { fillStyle: themed("ink"), textBaseline: "middle", lineWidth: 3, font: `bold ${FONT}` });
  pen.fillText(title, 0, LINE / 3, width);
  pen.font = FONT;
  for (const entry of placed) {
    pen.strokeStyle = entry.colour;
    pen.setLineDash(entry.dash);
    pen.stroke(new Path2D(`M${entry.x} ${entry.y}h${SWATCH - 8}`));
    pen.fillText(entry.name, entry.x + SWATCH, entry.y);
  }
  return new Promise((resolve) => page.toBlob(resolve));
}

for (const table of document.querySelectorAll("table")) {
  const holder = table.closest("figure, details");
  const controls = add(holder.querySelector("figcaption") ?? holder, "span", "controls");
  addDownload(controls, "csv", () => table.getAttribute("aria-label"), () => csvFile(table.dataset.csv));
}
