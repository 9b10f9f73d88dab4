// Draws each figure.bars in SVG, from the JSON inside it. BarChart.java describes that JSON.

(() => {
  const [ROW, LEAST_NAMED_ROW, TALLEST, AXIS, GAP] = [22, 13, 1400, 40, 10];

  // Round values across a span, about as many as asked for.
  function ticks(from, to, count) {
    const ten = 10 ** Math.floor(Math.log10((to - from) / count));
    const step = [1, 2, 5, 10].map((times) => times * ten).find((size) => size * count >= to - from);
    const first = Math.ceil(from / step);
    return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
  }

  class Bars {
    constructor(figure) {
      const views = JSON.parse(figure.querySelector("script").textContent);
      this.figure = figure;
      this.view = views[0];
      const controls = add(figure.querySelector("figcaption"), "span", "controls");
      addChooser(controls, views, (view) => {
        this.view = view;
        this.draw();
      });
      addChartDownloads(controls, figure, this);
      this.stage = add(figure, "div", "stage");
      figure.append(figure.querySelector(".note"));
      this.draw();
      new ResizeObserver(() => this.stage.clientWidth !== this.width && requestAnimationFrame(() => this.draw())).observe(this.stage);
    }

    rows() {
      return [this.view.columns, ...this.view.bars.map((bar) => [bar.name, bar.value, ...(bar.range ?? [])])];
    }

    // Names go beside their bars if there is room, above them on a phone, and nowhere if there are hundreds.
    layOut() {
      const { bars } = this.view;
      const widest = (texts) => Math.max(...texts.map((text) => RULER.measureText(text).width)) + GAP;
      const names = widest(bars.map((bar) => bar.name));
      this.row = Math.min(ROW, TALLEST / bars.length);
      this.named = this.row >= LEAST_NAMED_ROW;
      this.above = this.named && names > 0.45 * this.width;
      if (this.above) this.row += 14;
      this.left = this.named && !this.above ? names + GAP : 2 * GAP;
      this.right = this.width - (this.named ? widest(bars.map((bar) => bar.text)) + GAP : 2 * GAP);
      const ends = [0, ...bars.flatMap((bar) => [bar.value, ...(bar.range ?? [])])];
      [this.from, this.to] = [Math.min(...ends), Math.max(...ends)];
      if (this.from === this.to) [this.from, this.to] = [-1, 1];
    }

    x(value) {
      return this.left + ((value - this.from) / (this.to - this.from)) * (this.right - this.left);
    }

    draw() {
      this.width = this.stage.clientWidth;
      if (this.width === 0) return;
      const { chart } = this.picture();
      describe(chart, this.figure, this.view, this.view.bars.map((bar) => `${bar.name}: ${bar.text}`).join(", "));
      this.stage.replaceChildren(chart);
    }

    picture() {
      const { bars, unit } = this.view;
      this.layOut();
      const bottom = bars.length * this.row;
      const chart = drawing(this.width, bottom + AXIS);
      for (const tick of ticks(this.from, this.to, Math.max(4, (this.right - this.left) / 70))) {
        shape(chart, "path", { d: `M${this.x(tick)} 0V${bottom}`, stroke: themed(tick === 0 ? "axis-line" : "grid") });
        write(chart, digits(tick), this.x(tick), bottom + 12, "middle", "quiet");
      }
      write(chart, unit, this.width < 500 ? this.width / 2 : (this.left + this.right) / 2, bottom + 30, "middle", "quiet");
      bars.forEach((bar, i) => this.drawBar(shape(chart, "g", {}), bar, (i + 0.5) * this.row + (this.above ? 7 : 0)));
      return { chart, key: [] };
    }

    drawBar(group, bar, y) {
      const ends = (bar.range ?? [0, bar.value]).map((value) => this.x(value));
      const height = Math.min(12, 0.75 * this.row);
      const fill = bar.range ? themed("range") : bar.value < 0 ? `rgb(${themed("worse").replaceAll(" ", ",")})` : themed("blue");
      shape(group, "title", {}, `${bar.name}: ${bar.text}`);
      shape(group, "rect", { x: Math.min(...ends), y: y - height / 2, width: Math.abs(ends[1] - ends[0]), height, fill });
      if (bar.range) shape(group, "circle", { cx: this.x(bar.value), cy: y, r: 3.5, fill: themed("ink") });
      if (this.named) {
        const name = write(group, bar.name, 0, this.above ? y - 15 : y, "start", "ink");
        if (RULER.measureText(bar.name).width > this.width) name.setAttribute("textLength", this.width);
        write(group, bar.text, this.width, y, "end", "ink");
      }
    }
  }

  for (const figure of document.querySelectorAll("figure.bars")) {
    figure.chart = new Bars(figure);
  }
})();
