// An episode's growth, and its channels against what its slip predicts.
"use strict";

(() => {
  const { page, follow, local, figure, source, hover, show, whenSeen, TIME_TIP, XY } = slipwatch;
  const BLUE = "#0072b2";
  const LEAST_SPAN_MS = 6 * 3600000;

  function chart(id, draw) {
    const holder = document.getElementById(id);
    if (holder) whenSeen(holder, () => show(holder, draw(holder)));
  }

  chart("growth", (holder) => {
    const plot = figure(holder);
    const x = page.growth.time.map(local);
    const dots = plot.scatter({ ...XY, source: source({ x, y: page.growth.moment }), size: 5, color: BLUE });
    if (page.growth.curve.length) {
      plot.line({ ...XY, source: source({ x, y: page.growth.curve }), line_color: "#b3161a", line_width: 2 });
    }
    plot.add_layout(new Bokeh.Span({ location: local(page.detected), dimension: "height", line_dash: "dashed" }));
    hover(plot, [dots], [TIME_TIP, ["1e18 N m", "@y"]]);
    return plot;
  });

  chart("magnitude", (holder) => {
    const x = page.track.time.map(local);
    const y = page.track.magnitude;
    const margin = Math.max(LEAST_SPAN_MS, x.at(-1) - x[0]) / 10;
    const plot = figure(holder, {
      x_range: [x[0] - margin, x.at(-1) + margin],
      y_range: [Math.min(...y) - 0.1, Math.max(...y) + 0.1],
    });
    const track = source({ x, y });
    plot.line({ ...XY, source: track, line_color: BLUE });
    hover(plot, [plot.scatter({ ...XY, source: track, size: 7, color: BLUE })], [TIME_TIP, ["Mw", "@y{0.00}"]]);
    return plot;
  });

  chart("fit", (holder) => {
    const { name, observed, predicted } = page.fit;
    const plot = figure(holder, { x_axis_type: "linear" });
    const ends = [Math.min(0, ...predicted) - 1, Math.max(0, ...predicted) + 1];
    plot.line({ ...XY, source: source({ x: ends, y: ends }), line_color: "#52606d", line_dash: "dashed" });
    const dots = plot.scatter({ ...XY, source: source({ x: predicted, y: observed, name }), size: 9, color: BLUE });
    hover(plot, [dots], [["", "@name"]]);
    return plot;
  });

  follow();
})();
