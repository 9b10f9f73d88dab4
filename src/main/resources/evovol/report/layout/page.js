// What the other scripts share.
"use strict";

const FONT = `12px ${getComputedStyle(document.body).fontFamily}`;

// A colour of the theme, by its name in page.css.
function themed(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

// A canvas has its own background, so its labels stay legible where a browser recolours the page.
function paintPaper(pen) {
  pen.save();
  pen.fillStyle = themed("paper");
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  pen.restore();
}

function drawCharts() {
  document.querySelectorAll("figure.chart").forEach((figure) => figure.chart.draw());
}

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawCharts);

// Paper gets all that is folded, and light charts.
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  const setPrinting = (printing) => {
    folded.forEach((details) => (details.open = printing));
    document.documentElement.classList.toggle("printing", printing);
    drawCharts();
  };
  setPrinting(true);
  addEventListener("afterprint", () => setPrinting(false), { once: true });
});

// What a screen reader says in place of a chart.
function describe(canvas, figure, view, content) {
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", `${chartTitle(figure, view)}. ${view.unit}. ${content}`);
}

function chartTitle(figure, view) {
  const caption = figure.querySelector("figcaption span").textContent;
  return view.label ? `${caption}: ${view.label}` : caption;
}

function digits(value) {
  const size = Math.abs(value);
  const short = Number(value.toPrecision(4));
  const text = size > 0 && (size < 1e-3 || size >= 1e6) ? short.toExponential() : String(short);
  return text.replaceAll("-", "−");
}

function add(parent, tag, className, text) {
  const node = parent.appendChild(document.createElement(tag));
  node.className = className ?? "";
  node.textContent = text ?? "";
  return node;
}

// A menu of a chart's views, if it has several.
function addChooser(parent, views, onChange) {
  if (views.length < 2) return;
  const select = add(parent, "select");
  select.setAttribute("aria-label", "What the chart shows");
  views.forEach((view) => add(select, "option", "", view.label));
  select.onchange = () => onChange(views[select.selectedIndex]);
}
