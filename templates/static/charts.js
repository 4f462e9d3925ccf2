// What the pages with charts share: loading data, the site's time zone, and Bokeh's figures in one style.
// Names and notes reach a page only as text: never give one to Bokeh as a title, label or HTML.
"use strict";

const slipwatch = (() => {
  const page = JSON.parse(document.getElementById("chart").textContent);
  const dataFolder = new URL("../data/", document.currentScript.src);
  const received = new Map();
  const loading = new Map();
  const CHECK_EVERY_MS = 300000;
  const DAY = 86400;
  Bokeh.set_log_level("warn");

  // Resolves to null if the file cannot be had.
  function load(name, version) {
    const address = `${dataFolder}${name}.js?${version}`;
    if (!loading.has(address)) {
      const script = Object.assign(document.createElement("script"), { src: address });
      loading.set(address, new Promise((resolve) => {
        script.onload = () => resolve(received.get(name) ?? null);
        script.onerror = () => resolve(null);
      }).finally(() => script.remove()));
      document.head.append(script);
    }
    return loading.get(address);
  }

  const clock = new Intl.DateTimeFormat("sv-SE", { timeZone: page.zone, dateStyle: "short", timeStyle: "short" });
  const when = (seconds) => clock.format(1000 * seconds);
  const offsetAt = (seconds) => Date.parse(`${when(seconds).replace(" ", "T")}Z`) - 1000 * seconds;
  const offsets = new Map();

  // Bokeh draws times as UTC, so they are moved to the site's wall clock. In milliseconds.
  function local(seconds) {
    const day = DAY * Math.floor(seconds / DAY);
    if (!offsets.has(day)) offsets.set(day, [offsetAt(day), offsetAt(day + DAY)]);
    const [first, last] = offsets.get(day);
    return 1000 * seconds + (first === last ? first : offsetAt(60 * Math.floor(seconds / 60)));
  }

  // Calls back with data/now.js, at once and whenever a cycle has changed it. Warns when none does.
  function follow(changed = () => {}) {
    const warning = document.getElementById("stale");
    const sentence = warning.textContent;
    let known = null;
    async function check() {
      const now = (await load("now", Date.now())) ?? known;
      const stale = !now?.made || Math.abs(Date.now() / 1000 - now.made) > now.lifetime;
      warning.textContent = sentence.replace("{time}", now?.made ? when(now.made) : "-");
      warning.hidden = !stale;
      if (now && JSON.stringify(now) !== JSON.stringify(known)) changed(now);
      known = now;
    }
    check();
    setInterval(check, CHECK_EVERY_MS);
  }

  // A finger scrolls the page. A mouse drags to zoom, and a double click undoes that.
  function figure(holder, options = {}) {
    const plot = Bokeh.Plotting.figure({
      x_axis_type: "datetime",
      sizing_mode: "stretch_width",
      height: holder.clientHeight,
      min_border_left: 52,
      min_border_right: 16,
      toolbar_location: null,
      tools: matchMedia("(pointer: fine)").matches ? "xbox_zoom" : "",
      ...options,
    });
    const [bottom] = plot.below;
    bottom.ticker.desired_num_ticks = Math.max(3, Math.round(holder.clientWidth / 130));
    if (bottom instanceof Bokeh.DatetimeAxis) {
      const hours = "%m-%d %H:%M";
      bottom.formatter = new Bokeh.DatetimeTickFormatter({
        minsec: hours, minutes: hours, hourmin: hours, hours, days: "%m-%d", months: "%Y-%m", years: "%Y",
      });
    }
    for (const axis of [bottom, ...plot.left]) {
      axis.setv({ major_label_text_font_size: "12px", minor_tick_line_color: null, axis_label_text_font_style: "normal" });
    }
    plot.left[0].ticker.desired_num_ticks = 4;
    return plot;
  }

  function hover(plot, renderers, tooltips) {
    plot.add_tools(new Bokeh.HoverTool({ renderers, tooltips, formatters: { "@x": "datetime" } }));
  }

  // Resolves to a function that takes the chart away again, with all that Bokeh keeps of it.
  async function show(holder, plot) {
    const view = await Bokeh.Plotting.show(plot, holder);
    holder.dataset.drawn = "true";
    holder.ondblclick = () => view.reset();
    return () => {
      const { document } = plot;
      for (const each of [...document.views_manager]) each.remove();
      Bokeh.documents.splice(Bokeh.documents.indexOf(document), 1);
    };
  }

  // A chart is drawn only once it can be seen, so a long page opens as fast as a short one.
  function whenSeen(holder, draw) {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      draw();
    });
    observer.observe(holder);
    return observer;
  }

  const receive = (content) => received.set(content.name, content);
  const source = (data) => new Bokeh.ColumnDataSource({ data });
  const TIME_TIP = ["", "@x{%F %H:%M}"];
  const XY = { x: { field: "x" }, y: { field: "y" } };
  return { page, receive, load, follow, when, local, figure, source, hover, show, whenSeen, DAY, TIME_TIP, XY };
})();
