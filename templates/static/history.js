// Every episode's track, as distance along the margin against time.
"use strict";

(() => {
  const { page, follow, local, figure, source, hover, show, DAY, TIME_TIP, XY } = slipwatch;
  const COLOURS = { open: "#b3161a", ended: "#0072b2", false: "#9aa5b1" };
  const holder = document.getElementById("margin");
  follow();
  if (!holder) return;

  const column = (of) => page.episodes.map(of);
  const xs = column((episode) => episode.time.map(local));
  const ys = column((episode) => episode.km);
  const first = Math.min(...xs.map((times) => times[0]));
  const last = Math.max(...xs.map((times) => times.at(-1)));
  const margin = Math.max(1000 * DAY, (last - first) / 20);
  const episodes = source({
    xs,
    ys,
    x: xs.map((times) => times.at(-1)),
    y: ys.map((km) => km.at(-1)),
    number: column((episode) => episode.id),
    magnitude: column((episode) => episode.magnitude),
    size: column((episode) => Math.max(7, 14 + 8 * (episode.magnitude - 6))),
    colour: column((episode) => COLOURS[episode.state]),
  });
  const plot = figure(holder, { x_range: [first - margin, last + margin], y_range: [-10, page.length + 10] });
  const color = { field: "colour" };
  plot.multi_line({ xs: { field: "xs" }, ys: { field: "ys" }, source: episodes, line_color: color, line_width: 2 });
  const dots = plot.scatter({ ...XY, source: episodes, size: { field: "size" }, color, fill_alpha: 0.6 });
  hover(plot, [dots], [["#", "@number"], TIME_TIP, ["Mw", "@magnitude{0.0}"]]);
  show(holder, plot);
})();
