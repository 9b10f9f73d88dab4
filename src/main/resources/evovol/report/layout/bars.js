// Draws each figure.bars on a canvas, from the JSON inside it. BarChart.java describes that JSON.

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
      this.canvas = add(this.stage, "canvas");
      this.canvas.onmousemove = ({ offsetY }) => {
        const bar = this.view.bars[Math.floor(offsetY / this.row)];
        this.canvas.title = bar ? `${bar.name}: ${bar.text}` : "";
      };
      figure.append(figure.querySelector(".note"));
      this.draw();
      new ResizeObserver(() => this.stage.clientWidth !== this.width && requestAnimationFrame(() => this.draw())).observe(this.stage);
    }

    rows() {
      return [this.view.columns, ...this.view.bars.map((bar) => [bar.name, bar.value, ...(bar.range ?? [])])];
    }

    picture() {
      return { canvas: this.canvas, key: [] };
    }

    // Names go beside their bars if there is room, above them on a phone, and nowhere if there are hundreds.
    layOut(pen) {
      const { bars } = this.view;
      pen.font = FONT;
      const widest = (texts) => Math.max(...texts.map((text) => pen.measureText(text).width)) + GAP;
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
      const { bars, unit } = this.view;
      const pen = this.canvas.getContext("2d");
      this.width = this.stage.clientWidth;
      if (this.width === 0) return;
      this.layOut(pen);
      const bottom = bars.length * this.row;
      this.canvas.width = this.width * devicePixelRatio;
      this.canvas.height = (bottom + AXIS) * devicePixelRatio;
      describe(this.canvas, this.figure, this.view, bars.map((bar) => `${bar.name}: ${bar.text}`).join(", "));
      paintPaper(pen);
      pen.scale(devicePixelRatio, devicePixelRatio);
      Object.assign(pen, { font: FONT, textBaseline: "middle" });
      const write = (text, x, y, textAlign, fillStyle) => {
        Object.assign(pen, { textAlign, fillStyle });
        pen.fillText(text, x, y, this.width);
      };
      for (const tick of ticks(this.from, this.to, Math.max(4, (this.right - this.left) / 70))) {
        pen.fillStyle = tick === 0 ? themed("axis-line") : themed("grid");
        pen.fillRect(Math.round(this.x(tick)), 0, 1, bottom);
        write(digits(tick), this.x(tick), bottom + 12, "center", themed("quiet"));
      }
      write(unit, this.width < 500 ? this.width / 2 : (this.left + this.right) / 2, bottom + 30, "center", themed("quiet"));
      bars.forEach((bar, i) => {
        const y = (i + 0.5) * this.row + (this.above ? 7 : 0);
        this.drawBar(pen, bar, y);
        if (this.named) {
          write(bar.name, 0, this.above ? y - 15 : y, "left", themed("ink"));
          write(bar.text, this.width, y, "right", themed("ink"));
        }
      });
    }

    drawBar(pen, bar, y) {
      const [start, end] = (bar.range ?? [0, bar.value]).map((value) => this.x(value));
      const thickness = Math.min(12, 0.75 * this.row);
      pen.fillStyle = bar.range ? themed("range") : bar.value < 0 ? `rgb(${themed("worse")})` : themed("blue");
      pen.fillRect(start, y - thickness / 2, end - start, thickness);
      if (bar.range) {
        pen.fillStyle = themed("ink");
        pen.beginPath();
        pen.arc(this.x(bar.value), y, 3.5, 0, 2 * Math.PI);
        pen.fill();
      }
    }
  }

  for (const figure of document.querySelectorAll("figure.bars")) {
    figure.chart = new Bars(figure);
  }
})();
