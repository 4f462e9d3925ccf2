// A station's charts, on one time axis. reports/pages/tiles.py describes the data.
// The address ends in #PERIOD, or #PERIOD/TIME for one around a time in seconds since 1970.
"use strict";

(() => {
  const { page, load, follow, when, local, figure, source, hover, show, whenSeen, DAY, TIME_TIP, XY } = slipwatch;
  const PERIOD_DAYS = { day: 1, week: 7, month: 31, year: 366 };
  const COARSE_DAYS = 16;
  const MOST_MARKS = 200;
  const element = (id) => document.getElementById(id);
  const names = page.channels.map((channel) => channel.name);
  let now = null;
  let drawings = 0;
  let undo = [];

  function chosen() {
    const [name, middle] = location.hash.slice(1).split("/");
    const period = Object.hasOwn(PERIOD_DAYS, name) ? name : "week";
    const length = DAY * PERIOD_DAYS[period];
    const oldest = now.end - DAY * PERIOD_DAYS.year;
    const last = Number(middle) > 0 ? Math.min(now.end, Number(middle) + length / 2) : now.end;
    return { period, length, first: last - length, last, isOldest: last - length <= oldest };
  }

  function tileNames({ period, first, last }) {
    const [prefix, days] = period === "year" ? ["days", COARSE_DAYS] : ["day", 1];
    const wanted = [];
    for (let day = days * Math.floor(first / DAY / days); day * DAY <= last; day += days) {
      wanted.push(`${prefix}-${day}`);
    }
    return wanted.filter((name) => name in now.tiles);
  }

  function unpacked(series, column) {
    series.values ??= new Float32Array(bytesOf(series.data).buffer);
    const rows = series.values.length / series.base.length;
    return Array.from(series.values.subarray(column * rows, (column + 1) * rows), (v) => v + series.base[column]);
  }

  function bytesOf(base64) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  }

  // One channel's samples in the period. A NaN stands in each gap, so that no line is drawn across it.
  function samples(tiles, key, name, view) {
    const found = { times: [], values: [], step: 0 };
    for (const tile of tiles) {
      const series = tile.series[key];
      const column = tile.channels.indexOf(name);
      if (!series || column < 0) continue;
      found.step = series.step;
      unpacked(series, column).forEach((value, row) => {
        const time = series.start + row * series.step;
        // A coarse sample stands for half a day, which may reach past the period's end.
        if (time < view.first || time > view.last + (view.period === "year" ? DAY : 0)) return;
        if (time - found.times.at(-1) > 1.5 * series.step) {
          found.times.push(time - series.step);
          found.values.push(NaN);
        }
        found.times.push(Math.min(time, view.last));
        found.values.push(value);
      });
    }
    return found;
  }

  function shownValues(kind, values, scale) {
    if (kind === "change") {
      let total = null;
      return values.map((value) => (Number.isNaN(value) ? NaN : (total = total === null ? 0 : total + scale * value)));
    }
    const origin = kind === "raw" ? values.find(Number.isFinite) : 0;
    return values.map((value) => scale * (value - origin));
  }

  // The lines of one panel. Pressure and rain are those of the first channel that has any.
  function linesOf({ kind, unit }, tiles, view) {
    const key = kind === "ratio" || kind === "difference" ? `${kind} ${element("lag").value}` : kind;
    const lines = page.channels
      .filter((channel) => !unit || channel.unit === unit)
      .map((channel) => {
        const found = samples(tiles, key, channel.name, view);
        return { ...channel, ...found, values: shownValues(kind, found.values, unit ? channel.scale : 1) };
      })
      .filter((line) => line.values.some(Number.isFinite));
    const isWeather = kind === "rain" || kind === "pressure";
    return isWeather ? lines.slice(0, 1).map((line) => ({ ...line, name: "", colour: "#3d6a8f" })) : lines;
  }

  function marksIn(tiles, view) {
    const { words } = page;
    const marks = [
      ...now.episodes.map(([id, first, last]) => ({ first, last, fill: "#b3161a", text: `${words.episode} ${id}`, id })),
      ...now.mutes
        .filter(([name]) => names.includes(name))
        .map(([name, first, last, why]) => ({ first, last, fill: "#323f4b", text: `${words.muted}: ${name} (${why})` })),
      ...now.earthquakes.map((first) => ({ first, dash: "solid", text: words.earthquake })),
      ...tiles.flatMap((tile) => tile.steps).filter(([name]) => names.includes(name)).map(([name, first, size, kind]) => {
        const { scale, unit } = page.channels[names.indexOf(name)];
        return { first, dash: "dotted", text: `${words[kind]}: ${name} ${Number((scale * size).toPrecision(3))} ${unit}` };
      }),
    ];
    const within = marks.filter((mark) => (mark.last ?? mark.first) >= view.first && mark.first <= view.last);
    return within.sort((a, b) => b.first - a.first);
  }

  function wetSpells(tiles, view) {
    const spells = [];
    const wet = names.map((name) => samples(tiles, `wet ${element("lag").value}`, name, view));
    const step = Math.max(...wet.map((each) => each.step));
    const times = wet.flatMap((each) => each.times.filter((_, row) => each.values[row] > 0));
    for (const time of times.sort((a, b) => a - b)) {
      if (time - step <= spells.at(-1)?.last) spells.at(-1).last = time;
      else spells.push({ first: time - step, last: time, fill: "#0072b2" });
    }
    return spells;
  }

  function drawMarks(plot, marks) {
    for (const fill of new Set(marks.map((mark) => mark.fill).filter(Boolean))) {
      const spans = marks.filter((mark) => mark.fill === fill);
      const data = { x0: spans.map((mark) => local(mark.first)), x1: spans.map((mark) => local(mark.last)) };
      plot.vstrip({ x0: { field: "x0" }, x1: { field: "x1" }, source: source(data), color: fill, alpha: 0.15 });
    }
    for (const dash of new Set(marks.map((mark) => mark.dash).filter(Boolean))) {
      const x = marks.filter((mark) => mark.dash === dash).map((mark) => local(mark.first));
      plot.vspan(XY.x, { source: source({ x }), line_color: "#1f2933", line_dash: dash, line_width: 1.5 });
    }
  }

  function drawLevels(plot) {
    const factors = page.factors[element("lag").value];
    const data = { y: [...factors, ...factors.map((f) => -f)], colour: [...page.levelColours, ...page.levelColours] };
    plot.hspan(XY.y, { source: source(data), line_color: { field: "colour" }, line_width: 2 });
  }

  function drawLine(plot, kind, line) {
    const { values, colour } = line;
    const data = source({ x: line.times.map(local), y: values });
    if (kind === "rain") {
      return plot.vbar({ x: XY.x, top: XY.y, width: 900 * line.step, source: data, color: colour });
    }
    const isAlone = (value, row) => Number.isFinite(value) && ![row - 1, row + 1].some((r) => Number.isFinite(values[r]));
    if (values.some(isAlone)) {
      const alone = source({ x: data.data.x, y: values.map((value, row) => (isAlone(value, row) ? value : NaN)) });
      plot.scatter({ ...XY, source: alone, size: 5, color: colour });
    }
    data.data.channel = values.map(() => line.name);
    return plot.line({ ...XY, source: data, line_color: colour, line_width: 1.5 });
  }

  function panel(holder, kind, lines, marks, timeRange) {
    const options = { x_range: timeRange };
    const highest = Math.max(...lines.map((line) => line.values.reduce((top, v) => Math.max(top, Math.abs(v) || 0), 0)));
    if (kind === "rain") options.y_range = [0, 1.1 * Math.max(highest, 1)];
    if (kind === "ratio") {
      const top = 1.1 * Math.max(highest, ...page.factors[element("lag").value]);
      options.y_range = [-top, top];
    }
    const plot = figure(holder, options);
    drawMarks(plot, marks);
    if (kind === "ratio") drawLevels(plot);
    const drawn = lines.map((line) => drawLine(plot, kind, line));
    hover(plot, drawn, [TIME_TIP, ["", kind === "rain" ? "@y" : "@channel @y"]]);
    return plot;
  }

  function listMarks(marks) {
    const items = marks.slice(0, MOST_MARKS).map((mark) => {
      const item = document.createElement("li");
      const words = document.createElement(mark.id ? "a" : "span");
      words.textContent = mark.text;
      if (mark.id) words.href = `../episodes/${mark.id}.html`;
      item.append(`${when(mark.first)}${mark.last ? ` – ${when(mark.last)}` : ""} `, words);
      return item;
    });
    const nothing = Object.assign(document.createElement("li"), { textContent: page.words.no_marks });
    element("marks").replaceChildren(...(items.length ? items : [nothing]));
  }

  function showControls(view) {
    for (const button of document.querySelectorAll("[data-period]")) {
      button.setAttribute("aria-pressed", button.dataset.period === view.period);
    }
    element("earlier").disabled = view.isOldest;
    element("later").disabled = view.last >= now.end;
    element("period").textContent = `${when(view.first)} – ${when(view.last)} (${page.zone})`;
  }

  async function draw() {
    const drawing = ++drawings;
    const view = chosen();
    const loaded = await Promise.all(tileNames(view).map((name) => now.tiles[name] && load(name, now.tiles[name])));
    if (drawing !== drawings) return;
    undo.forEach((step) => step());
    undo = [];
    const tiles = loaded.filter(Boolean);
    const marks = marksIn(tiles, view);
    const shaded = [...wetSpells(tiles, view), ...marks];
    const ends = { start: local(view.first), end: local(view.last + view.length / 200) };
    const ranges = [];
    const shown = new Set();
    for (const section of document.querySelectorAll("[data-kind]")) {
      const { kind } = section.dataset;
      const lines = linesOf(section.dataset, tiles, view);
      section.hidden = !lines.length || (kind === "difference" && shown.has("change"));
      if (section.hidden) continue;
      shown.add(kind);
      const holder = section.querySelector(".plot");
      const observer = whenSeen(holder, async () => {
        const erase = await show(holder, panel(holder, kind, lines, shaded, linkedRange(ranges, ends)));
        if (drawing === drawings) undo.push(erase);
        else erase();
      });
      undo.push(() => observer.disconnect(), () => delete holder.dataset.drawn);
    }
    const isDrawn = (name) => now.tiles[name] !== "";
    const isWhole = tiles.length === loaded.length && tileNames({ ...view, period: "day" }).every(isDrawn);
    element("lacking").hidden = isWhole && shown.size > 0;
    element("lacking").textContent = isWhole ? page.words.no_data : page.words.pending;
    listMarks(marks);
    showControls(view);
  }

  // Each chart is a document of its own and cannot share a range, so each follows the others'.
  function linkedRange(ranges, ends) {
    const { start, end } = ranges[0] ?? ends;
    const range = new Bokeh.Range1d({ start, end, reset_start: ends.start, reset_end: ends.end });
    range.change.connect(() => ranges.forEach((other) => other.setv({ start: range.start, end: range.end })));
    ranges.push(range);
    return range;
  }

  function go(period, last) {
    const middle = Math.round(last - (DAY * PERIOD_DAYS[period]) / 2);
    location.hash = last >= now.end || period === "year" ? period : `${period}/${middle}`;
  }

  function move(direction) {
    const view = chosen();
    go(view.period, view.last + direction * view.length);
  }

  for (const button of document.querySelectorAll("[data-period]")) {
    button.onclick = () => go(button.dataset.period, chosen().last);
  }
  element("earlier").onclick = () => move(-1);
  element("later").onclick = () => move(1);
  element("lag").onchange = draw;
  window.onhashchange = draw;
  follow((latest) => {
    now = latest;
    draw();
  });
})();
