// What the other scripts share.
"use strict";

const FAMILY = getComputedStyle(document.body).fontFamily;
const FONT = `12px ${FAMILY}`;

// A colour of the theme, by its name in page.css.
function themed(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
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
function describe(picture, figure, view, content) {
  picture.setAttribute("role", "img");
  picture.setAttribute("aria-label", `${chartTitle(figure, view)}. ${view.unit}. ${content}`);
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

// An element of a drawing in SVG. It is added to the parent, if there is one.
function shape(parent, tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.textContent = text;
  return parent?.appendChild(node) ?? node;
}

function drawing(width, height) {
  return shape(null, "svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FAMILY, "font-size": 12 });
}

// Text whose middle is at the height y. The anchor is start, middle or end.
function write(parent, text, x, y, anchor, colour) {
  return shape(parent, "text", { x, y: y + 4, "text-anchor": anchor, fill: themed(colour) }, text);
}

const RULER = Object.assign(document.createElement("canvas").getContext("2d"), { font: FONT });

// A menu of a chart's views, if it has several.
function addChooser(parent, views, onChange) {
  if (views.length < 2) return;
  const select = add(parent, "select");
  select.setAttribute("aria-label", "What the chart shows");
  views.forEach((view) => add(select, "option", "", view.label));
  select.onchange = () => onChange(views[select.selectedIndex]);
}
