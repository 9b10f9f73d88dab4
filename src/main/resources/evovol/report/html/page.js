// What the other scripts share.
"use strict";

const FONT = `12px ${getComputedStyle(document.body).fontFamily}`;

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
