// Draws each figure.lines with uPlot, from the JSON inside it. Chart.java describes that JSON.

(() => {
  const DAY = 86400;

  // Okabe and Ito's palette, less its yellow. Past seven series, dashes tell them apart.
  const colours = () => [themed("blue"), "#d55e00", "#009e73", themed("ink"), "#cc79a7", "#56b4e9", "#e69f00"];
  const PENS = colours().length;
  const DASHES = [[], [7, 3], [2, 2], [9, 3, 2, 3], [13, 4]];
  const GREY = "#98a1ab";

  const colour = (series) => (series.pen < 0 ? GREY : colours()[series.pen % PENS]);
  const dash = (series) => DASHES[Math.floor(Math.max(series.pen, 0) / PENS) % DASHES.length];
  const thickness = (series) => (series.pen < 0 ? 1 : 1.5);
  const dotSize = (series) => (series.mark === "POINTS" ? 6 : 4);
  const stroke = (series) => ({ stroke: colour(series), "stroke-width": thickness(series), "stroke-dasharray": dash(series).join(" ") || "none" });

  // Takes a pair of coordinates for each place on the axis, or null for a gap.
  function trace(chart, series, points, dots) {
    const step = ([x, y], i) => (!points[i - 1] ? `M${x} ${y}` : series.mark === "STEPS" ? `H${x}V${y}` : `L${x} ${y}`);
    if (series.mark !== "POINTS") {
      const d = points.map((point, i) => (point ? step(point, i) : "")).join("");
      shape(chart, "path", { d, fill: "none", "stroke-linejoin": "round", ...stroke(series) });
    }
    for (const [cx, cy] of dots ? points.filter(Boolean) : []) {
      shape(chart, "circle", { cx, cy, r: dotSize(series) / 2, fill: colour(series) });
    }
  }

  // A canvas has its own background, so its labels stay legible where a browser recolours the page.
  function paintPaper(pen) {
    pen.save();
    pen.fillStyle = themed("paper");
    pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
    pen.restore();
  }

  function addSwatch(parent, series) {
    const swatch = add(parent, "i", series.mark === "POINTS" ? "swatch dot" : "swatch");
    swatch.style.borderColor = colour(series);
    swatch.style.borderTopStyle = dash(series).length ? "dashed" : "solid";
  }

  function summary(series) {
    const values = series.values.filter(Number.isFinite);
    if (series.mark === "POINTS" || values.length === 0) return `${values.length} in all`;
    const [lowest, highest] = [Math.min, Math.max].map((extreme) => digits(values.reduce((a, b) => extreme(a, b))));
    return `first ${digits(values[0])}, lowest ${lowest}, highest ${highest}, last ${digits(values.at(-1))}`;
  }

  function addToggle(parent, pressed, onChange) {
    const button = add(parent, "button");
    button.setAttribute("aria-pressed", pressed);
    button.onclick = () => {
      pressed = !pressed;
      button.setAttribute("aria-pressed", pressed);
      onChange(pressed);
    };
    return button;
  }

  class Chart {
    constructor(figure) {
      this.spec = JSON.parse(figure.querySelector("script").textContent);
      this.figure = figure;
      this.axis = this.spec.axis;
      this.x = this.axis.values.map((value) => (this.axis.dated ? value * DAY : value));
      this.view = this.spec.views[0];
      this.toggled = new Map();
      this.logarithmic = false;
      this.ticks = { x: [], y: [] };
      const controls = add(figure.querySelector("figcaption"), "span", "controls");
      this.addControls(controls);
      addChartDownloads(controls, figure, this);
      this.stage = add(figure, "div", "stage");
      this.legend = add(figure, "div", "legend");
      figure.append(figure.querySelector(".note"));
      this.draw();
      new ResizeObserver(() => this.resize()).observe(this.stage);
    }

    addControls(bar) {
      addChooser(bar, this.spec.views, (view) => {
        this.view = view;
        this.draw();
      });
      const everySeries = [...this.spec.shared, ...this.spec.views.flatMap((view) => view.series)];
      if (!everySeries.some((series) => series.values.some((value) => value !== null && value <= 0))) {
        addToggle(bar, false, (pressed) => {
          this.logarithmic = pressed;
          this.draw();
        }).textContent = "Log axis";
      }
      const [first, last] = [this.x[0], this.x.at(-1)];
      const spans = this.axis.dated && this.x.length > 100 ? [["3 months", 92], ["1 year", 366], ["5 years", 1827]] : [];
      const shorter = spans.filter(([, days]) => days * DAY < 0.8 * (last - first));
      for (const [label, days] of shorter.length ? [...shorter, ["All", Infinity]] : []) {
        add(bar, "button", "zoom", label).onclick = () =>
          this.plot.setScale("x", { min: Math.max(first, last - days * DAY), max: last });
      }
    }

    // Every series of the view, on every day, whatever is hidden or zoomed.
    rows() {
      const heading = [this.axis.unit, ...this.series.map((series) => series.name)];
      const [, ...columns] = this.plot.data;
      return [heading, ...this.x.map((x, i) => [this.axis.dated ? isoDate(x) : x, ...columns.map((values) => values[i])])];
    }

    // What uPlot has drawn, again in SVG, which uPlot cannot make.
    picture() {
      const { plot } = this;
      const [left, top, width, height] = ["left", "top", "width", "height"].map((side) => plot.bbox[side] / devicePixelRatio);
      const x = (value) => +(left + plot.valToPos(value, "x")).toFixed(2);
      const y = (value) => +(top + plot.valToPos(value, "y")).toFixed(2);
      const chart = drawing(plot.width, plot.height);
      for (const [tick, label] of this.ticks.x) {
        shape(chart, "path", { d: `M${x(tick)} ${top}v${height}`, stroke: themed("grid") });
        write(chart, label, x(tick), top + height + 14, "middle", "quiet");
      }
      for (const [tick, label] of this.ticks.y) {
        shape(chart, "path", { d: `M${left} ${y(tick)}h${width}`, stroke: themed("grid") });
        write(chart, label, left - 8, y(tick), "end", "quiet");
      }
      write(chart, this.axis.dated ? "" : this.axis.unit, left + width / 2, plot.height - 9, "middle", "quiet");
      write(chart, this.view.unit, -top - height / 2, 7, "middle", "quiet").setAttribute("transform", "rotate(-90)");
      const inView = (i) => this.x[i] >= plot.scales.x.min && this.x[i] <= plot.scales.x.max;
      const shown = this.series.filter((series) => this.isShown(series));
      for (const series of shown) {
        const points = this.values(series).map((value, i) => (value != null && inView(i) ? [x(this.x[i]), y(value)] : null));
        trace(chart, series, points, this.hasDots(series));
      }
      return { chart, key: shown.map((series) => ({ name: series.name, stroke: stroke(series) })) };
    }

    hasDots(series) {
      return series.mark === "POINTS" || this.x.length < 45;
    }

    // The labels of an axis' ticks. They are kept for picture().
    labels(axis, ticks, label) {
      const labels = ticks.map((tick) => (tick == null ? "" : label(tick)));
      this.ticks[axis] = ticks.map((tick, i) => [tick, labels[i]]).filter(([tick]) => tick != null);
      return labels;
    }

    size() {
      const width = this.stage.clientWidth;
      return { width, height: Math.round(Math.min(340, Math.max(230, 0.4 * width))) };
    }

    resize() {
      if (this.stage.clientWidth > 0 && this.stage.clientWidth !== this.plot.width) {
        this.plot.setSize(this.size());
      }
    }

    draw() {
      const zoom = this.plot && { min: this.plot.scales.x.min, max: this.plot.scales.x.max };
      this.plot?.destroy();
      this.series = [...this.spec.shared, ...this.view.series];
      const data = [this.x, ...this.series.map((series) => this.values(series))];
      this.plot = new uPlot(this.options(), data, this.stage);
      if (zoom) this.plot.setScale("x", zoom);
      this.tip = add(this.plot.over, "div", "tip");
      this.tip.hidden = true;
      this.describe();
      this.legend.replaceChildren();
      this.series.forEach((series, i) => {
        const button = addToggle(this.legend, this.isShown(series), (show) => {
          this.toggled.set(series.name, show);
          this.plot.setSeries(i + 1, { show });
          this.describe();
        });
        addSwatch(button, series);
        add(button, "span", "", series.name);
      });
    }

    describe() {
      const lines = this.series.filter((series) => this.isShown(series)).map((series) => `${series.name}: ${summary(series)}.`);
      describe(this.plot.ctx.canvas, this.figure, this.view, `From ${this.place(this.x[0])} to ${this.place(this.x.at(-1))}. ${lines.join(" ")}`);
    }

    place(x) {
      return this.axis.dated ? isoDate(x) : `${this.axis.unit} ${x}`;
    }

    isShown(series) {
      return this.toggled.get(series.name) ?? series.shown;
    }

    // A value for each place on the axis. A gap is null.
    values(series) {
      const values = this.x.map(() => null);
      series.values.forEach((value, i) => (values[series.at?.[i] ?? i] = Number.isFinite(value) ? value : null));
      return values;
    }

    options() {
      const axis = {
        font: FONT,
        labelFont: FONT,
        stroke: themed("quiet"),
        grid: { stroke: themed("grid"), width: 1 },
        ticks: { show: false },
      };
      const horizontal = this.axis.dated
        ? { space: labelSpace, size: 26, values: (_, ticks, __, ___, step) => this.labels("x", ticks, (t) => dateLabel(t, step)) }
        : { size: 26, label: this.axis.unit, labelSize: 18, incrs: WHOLE_STEPS, values: (_, ticks) => this.labels("x", ticks, String) };
      const vertical = {
        size: 56,
        label: this.view.unit,
        labelSize: 16,
        gap: 8,
        values: (_, ticks) => this.labels("y", ticks, digits),
      };
      return {
        ...this.size(),
        padding: [10, 34, 0, 0],
        tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
        legend: { show: false },
        cursor: { y: false },
        scales: { x: { time: this.axis.dated }, y: { distr: this.logarithmic ? 3 : 1 } },
        axes: [{ ...axis, ...horizontal }, { ...axis, ...vertical }],
        series: [{}, ...this.series.map((series) => this.style(series))],
        hooks: { drawClear: [(plot) => paintPaper(plot.ctx)], setCursor: [() => this.showTip()] },
      };
    }

    style(series) {
      const paths = { POINTS: () => null, STEPS: uPlot.paths.stepped({ align: 1 }) }[series.mark];
      return {
        label: series.name,
        show: this.isShown(series),
        stroke: colour(series),
        dash: dash(series).map((length) => length * devicePixelRatio),
        width: thickness(series),
        points: { show: this.hasDots(series), size: dotSize(series), fill: colour(series) },
        ...(paths && { paths }),
      };
    }

    showTip() {
      if (!this.tip) return;
      const { idx, left } = this.plot.cursor;
      this.tip.hidden = idx == null;
      if (idx == null) return;
      this.tip.replaceChildren();
      add(this.tip, "b", "", this.place(this.x[idx]));
      this.series.forEach((series, i) => {
        const value = this.plot.data[i + 1][idx];
        if (value != null && this.isShown(series)) {
          const row = add(this.tip, "div");
          addSwatch(row, series);
          add(row, "span", "", series.name);
          add(row, "b", "", digits(value));
        }
      });
      const onLeft = left > this.plot.over.clientWidth / 2;
      this.tip.style.left = `${onLeft ? left - this.tip.offsetWidth - 12 : left + 12}px`;
    }
  }

  const WHOLE_STEPS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((ten) => [ten, 2 * ten, 5 * ten]);

  function isoDate(seconds) {
    return new Date(seconds * 1000).toISOString().slice(0, 10);
  }

  // Pixels between labels. Years are short, and dates are long.
  function labelSpace(_, __, from, to) {
    return to - from > 3 * 365 * DAY ? 60 : 76;
  }

  function dateLabel(seconds, step) {
    if (step < DAY && seconds % DAY !== 0) return "";
    return isoDate(seconds).slice(0, step >= 365 * DAY ? 4 : step >= 28 * DAY ? 7 : 10);
  }

  for (const figure of document.querySelectorAll("figure.lines")) {
    figure.chart = new Chart(figure);
  }
})();
