"use strict";
(() => {
  const HOUR_MS = 3600000;

  // Plotly reads tags such as <b> and <a> in every label, so users' text is escaped for it.
  const plain = text => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");

  // A date goes to Plotly as text without a zone; a number would be moved by the reader's own zone.
  const position = (axis, value) =>
    axis.start === undefined ? value : new Date(axis.start + value * HOUR_MS).toISOString().slice(0, 16).replace("T", " ");

  function element(tag, className, ...children) {
    const node = document.createElement(tag);
    node.className = className;
    node.append(...children);
    return node;
  }

  function layoutOf(axis) {
    const layout = { title: { text: plain(axis.title), standoff: 8 }, automargin: true, gridcolor: "#e8ebef", zerolinecolor: "#c5ccd6", exponentformat: "none" };
    if (axis.categories.length) {
      const shorten = name => plain(name.length > 34 ? "…" + name.slice(-33) : name);
      return { ...layout, showgrid: false, zeroline: false, tickvals: axis.categories.map((_, i) => i), ticktext: axis.categories.map(shorten) };
    }
    if (axis.start !== undefined) {
      const tickformatstops = [{ dtickrange: [null, 23 * HOUR_MS], value: "%H:%M<br>%-d %b" }, { dtickrange: [23 * HOUR_MS, null], value: "%-d %b" }];
      return { ...layout, type: "date", hoverformat: "%-d %b %H:%M", tickformatstops };
    }
    if (axis.whole) {
      return { ...layout, showgrid: false, tickformat: "d", dtick: axis.values.length <= 10 ? 1 : undefined };
    }
    return { ...layout, type: axis.log ? "log" : "linear", dtick: axis.log ? 1 : undefined, hoverformat: ",.4~r", separatethousands: true };
  }

  function tracesOf(trace, chart, sharedX) {
    const { color, y } = trace;
    const x = trace.x ? trace.x.map(value => position(chart.x, value)) : sharedX;
    const base = { name: plain(trace.name), x, y, type: "scatter", mode: "lines" };
    const error = trace.upper && {
      type: "data", color: "#1c2430", thickness: 1.2,
      array: trace.upper.map((end, i) => end - y[i]), arrayminus: trace.lower.map((end, i) => y[i] - end),
    };
    switch (trace.mark) {
      case "Bar": {
        const bar = { name: base.name, type: "bar", marker: { color } };
        return [chart.sideways ? { ...bar, orientation: "h", x: y, y: x, error_x: error } : { ...bar, x, y, error_y: error }];
      }
      case "Area": {
        const stackgroup = y.some(value => value < 0) ? "below" : "above";
        return [{ ...base, stackgroup, fillcolor: color, line: { width: 0, color } }];
      }
      case "Band": {
        const edge = { ...base, line: { width: 0, color }, hoverinfo: "skip" };
        return [{ ...edge, y: trace.lower, showlegend: false }, { ...edge, fill: "tonexty", fillcolor: color + "44" }];
      }
      case "Points":
        return [{ ...base, mode: "markers", marker: { color, size: 6, opacity: 0.75 }, error_y: error }];
      default: {
        const mode = trace.mark === "LineAndPoints" || y.length === 1 ? "lines+markers" : "lines";
        return [{ ...base, mode, line: { color, width: y.length > 500 ? 1.3 : 2, dash: trace.mark === "Dashed" ? "dash" : "solid" } }];
      }
    }
  }

  // The legend is plain HTML, so that it wraps on a phone without squeezing the plot.
  function legendOf(chart, groups, plot) {
    let next = 0;
    return element("div", "key", ...chart.traces.map((trace, i) => {
      const indices = groups[i].map(() => next++);
      const swatch = element("i", /Line|Dashed|Arrows|Wires/.test(trace.mark) ? "line" : "");
      swatch.style.backgroundColor = /Band|Halo/.test(trace.mark) ? trace.color + "66" : trace.color;
      const button = element("button", "", swatch, trace.name);
      button.ariaPressed = "true";
      button.onclick = () => {
        const visible = button.ariaPressed !== "true";
        button.ariaPressed = String(visible);
        Plotly.restyle(plot, { visible }, indices);
      };
      return button;
    }));
  }

  // A picture leaves the page, so it takes its title and a legend along.
  const saveButton = {
    name: "Save as PNG",
    icon: Plotly.Icons.camera,
    click: plot => {
      const title = plot.closest("figure").querySelector("h3").textContent;
      const layout = { ...plot.layout, title: plain(title), showlegend: plot.data.length > 1, margin: { t: 50 }, width: 1000, height: 560 };
      Plotly.downloadImage({ data: plot.data, layout }, { format: "png", width: 1000, height: 560, scale: 2, filename: title });
    },
  };

  const config = { responsive: true, displaylogo: false, modeBarButtons: [[saveButton, "autoScale2d"]] };
  const font = { family: "system-ui, Segoe UI, sans-serif", size: 12, color: "#1c2430" };

  function drawSankey(chart, plot) {
    const names = [...new Set(chart.streams.flatMap(band => [band.from, band.to]))];
    const translucent = hex => `rgba(${[1, 3, 5].map(i => parseInt(hex.slice(i, i + 2), 16))},0.55)`;
    const link = {
      source: chart.streams.map(band => names.indexOf(band.from)),
      target: chart.streams.map(band => names.indexOf(band.to)),
      value: chart.streams.map(band => band.amount),
      color: chart.streams.map(band => translucent(band.color)),
    };
    const node = { label: names.map(plain), color: "#566070", pad: 18, thickness: 12, line: { width: 0 } };
    const trace = { type: "sankey", link, node, valueformat: ",.3~r", valuesuffix: " " + plain(chart.y.title) };
    return Plotly.newPlot(plot, [trace], { font, margin: { l: 10, r: 10, t: 24, b: 24 } }, { ...config, modeBarButtons: [[saveButton]] });
  }

  // Units stand side by side under their site. Their offset is in the map's own units, a share of its extent.
  function mapTracesOf(trace, extent) {
    const { color, x, y } = trace;
    const base = { name: plain(trace.name), x, y, type: "scatter", mode: "markers", text: trace.labels.map(plain), hoverinfo: "text", cliponaxis: false };
    const between = (values, i, share) => values[2 * i] + share * (values[2 * i + 1] - values[2 * i]);
    const way = (i, width) => ({ ...base, mode: "lines+markers", text: base.text[i], line: { color, width }, x: [0, 0.6, 1].map(s => between(x, i, s)), y: [0, 0.6, 1].map(s => between(y, i, s)) });
    switch (trace.mark) {
      case "Place":
        return [{ ...base, mode: "markers+text", textposition: "top center", marker: { color, size: 10, symbol: "diamond" } }];
      case "Halo":
        return [{ ...base, hoverinfo: "name", marker: { color, size: 44, opacity: 0.2 } }];
      case "Badge":
        return [{ ...base, x: x.map((value, i) => value + trace.lower[i] * extent / 36), y: y.map(value => value - extent / 28), marker: { color, size: 10, symbol: "square" } }];
      case "Arrows":
        return trace.labels.map((_, i) => ({ ...way(i, 2.5), marker: { color, size: [0, 14, 0], opacity: 1, symbol: "arrow", angleref: "previous" } }));
      default:
        return trace.labels.map((_, i) => ({ ...way(i, trace.lower[i]), marker: { color, size: 0.1 } }));
    }
  }

  function drawMap(chart, plot) {
    const span = key => chart.traces.flatMap(trace => trace[key]).reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
    const [across, up] = [span("x"), span("y")];
    plot.style.height = "560px";
    const extent = Math.max((across[1] - across[0]) * 480 / Math.max(480, plot.clientWidth - 80), up[1] - up[0]) || 1;
    const groups = chart.traces.map(trace => mapTracesOf(trace, extent));
    const axis = (spec, [low, high]) => ({ ...layoutOf(spec), range: [low - extent / 9, high + extent / 9], zeroline: false, showticklabels: spec.title !== "" });
    plot.after(legendOf(chart, groups, plot));
    const layout = { xaxis: axis(chart.x, across), yaxis: { ...axis(chart.y, up), scaleanchor: "x" }, hovermode: "closest", dragmode: false, showlegend: false, margin: { l: 10, r: 10, t: 24, b: 10 }, font };
    return Plotly.newPlot(plot, groups.flat(), layout, config);
  }

  async function draw(chart, plot) {
    const sharedX = chart.x.categories.length ? chart.x.categories.map((_, i) => i) : chart.x.values.map(value => position(chart.x, value));
    const groups = chart.traces.map(trace => tracesOf(trace, chart, sharedX));
    const rangeOf = view => view.range.map(value => position(chart.x, value));
    const isScatter = chart.traces.some(trace => trace.mark === "Points");
    const along = { ...layoutOf(chart.x), range: chart.views.length ? rangeOf(chart.views[0]) : undefined };
    const across = { ...layoutOf(chart.y), rangemode: isScatter ? "normal" : "tozero", fixedrange: chart.x.start !== undefined };
    if (chart.sideways) {
      plot.style.height = `${90 + chart.x.categories.length * (chart.grouped ? 16 * chart.traces.length + 10 : 30)}px`;
    }
    if (chart.traces.length > 1 && !chart.traces.every(trace => chart.x.categories.includes(trace.name))) {
      plot.after(legendOf(chart, groups, plot));
    }
    plot.before(element("div", "views", ...chart.views.map(view => {
      const button = element("button", "", view.label);
      button.onclick = () => Plotly.relayout(plot, { "xaxis.range": rangeOf(view) });
      return button;
    })));
    const isTouch = matchMedia("(pointer: coarse)").matches;
    await Plotly.newPlot(plot, groups.flat(), {
      xaxis: chart.sideways ? across : along,
      yaxis: chart.sideways ? { ...along, autorange: "reversed" } : across,
      barmode: chart.grouped ? "group" : "relative",
      bargap: chart.x.categories.length ? 0.3 : 0.12,
      hovermode: isScatter ? "closest" : chart.sideways ? "y unified" : "x unified",
      hoverlabel: { namelength: 40 },
      // On a touch screen a drag must scroll the page, except where zooming is the point.
      dragmode: isTouch && !chart.views.length ? false : "zoom",
      showlegend: false,
      margin: { l: 10, r: 10, t: 24, b: 10 },
      font,
    }, config);
  }

  const charts = JSON.parse(document.getElementById("charts").textContent);
  const plots = document.querySelectorAll(".chart");
  (async () => {
    for (const [i, chart] of charts.entries()) {
      await (chart.streams.length ? drawSankey : chart.map ? drawMap : draw)(chart, plots[i]);
      await new Promise(resolve => setTimeout(resolve));
    }
    document.body.dataset.drawn = charts.length;
  })();
})();
