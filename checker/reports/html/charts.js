"use strict";
const INK = "#5a6877", DATA = "#23779b", BAD = "#bd2a2a", GAP = "#e9a23b", FAINT = "#e9edf1", FULL = 9;

// Strings become text nodes, so nothing from a data file is ever parsed as markup.
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter(Boolean));
  return node;
}
const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const stamp = (seconds, length = 16) => new Date(seconds * 1000).toISOString().slice(0, length).replace("T", " ");

// The canvas is drawn once it has a width, and again when that changes.
function figure(kind, caption, height, draw) {
  const canvas = element("canvas");
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", caption);
  canvas.style.height = `${height}px`;
  new ResizeObserver(() => {
    const width = canvas.clientWidth, pen = canvas.getContext("2d"), scale = devicePixelRatio;
    if (!width) return;
    Object.assign(canvas, { width: width * scale, height: height * scale });
    pen.scale(scale, scale);
    Object.assign(pen, { font: "11px system-ui, sans-serif", textBaseline: "middle" });
    draw(pen, width);
  }).observe(canvas);
  return element("figure", kind, canvas, element("figcaption", "", caption));
}
function box(pen, colour, ...rectangle) {
  pen.fillStyle = colour;
  pen.fillRect(...rectangle);
}
function label(pen, text, x, y, textAlign = "right", fillStyle = INK, room = undefined) {
  Object.assign(pen, { textAlign, fillStyle }).fillText(text, x, y, room);
}
function ticks(pen, [first, middle, last], left, right, y) {
  label(pen, first, left, y, "left", INK, (right - left) / 2 - 4);
  if (right - left > 600) label(pen, middle, (left + right) / 2, y, "center");
  label(pen, last, right, y, "right", INK, (right - left) / 2 - 4);
}
function line(pen, strokeStyle, points, dash = []) {
  Object.assign(pen, { strokeStyle, lineWidth: 1.5 }).setLineDash(dash);
  pen.beginPath();
  points.forEach((point, at) => point && (points[at - 1] ? pen.lineTo(...point) : pen.moveTo(...point)));
  pen.stroke();
}

function traceChart({ label: name, ticks: dates, low, high, first, limits, outside }) {
  const caption = `${name} round the first sample reported, which the upright line marks.`;
  return figure("trace", caption + (outside.length ? " Red is beyond the dashed limits." : ""), 170, (pen, width) => {
    const values = [...low, ...high].filter((value) => value !== null);
    const broken = limits.filter((limit, side) => limit !== null && values.some((v) => (side ? v > limit : v < limit)));
    let least = Math.min(...values, ...broken), most = Math.max(...values, ...broken);
    if (!values.length) [least, most] = [0, 1];
    if (least === most) [least, most] = [least - (Math.abs(least) || 1), most + (Math.abs(most) || 1)];
    const left = 58, pitch = (width - left - 4) / low.length;
    const x = (bin) => left + (bin + 0.5) * pitch, y = (value) => 142 - ((value - least) / (most - least)) * 130;
    for (const value of [least, (least + most) / 2, most]) {
      box(pen, FAINT, left, y(value), width, 1);
      label(pen, Math.abs(value) < 1e7 ? +value.toPrecision(4) : value.toExponential(1), left - 6, y(value));
    }
    const known = (bin) => low[bin] !== null && high[bin] !== null;
    low.forEach((_, bin) => known(bin) && box(pen, "#9cc6d9", x(bin) - pitch / 2, y(high[bin]) - 0.75, pitch + 0.5, y(low[bin]) - y(high[bin]) + 1.5));
    for (const edge of [low, high]) line(pen, DATA, edge.map((value, bin) => value !== null && [x(bin), y(value)]));
    box(pen, `${BAD}88`, x(first) - 0.75, 2, 1.5, 150);
    limits.forEach((limit, side) => {
      if (limit === null || limit < least || limit > most) return;
      line(pen, BAD, [[left, y(limit)], [width, y(limit)]], [5, 4]);
      label(pen, `limit ${limit}`, width - 4, y(limit) - 7, "right", BAD);
      for (const bin of outside) {
        const value = (side ? high : low)[bin];
        if (value !== null && (side ? value >= limit : value <= limit)) box(pen, BAD, x(bin) - 3, y(value) - 3, 6, 6);
      }
    });
    ticks(pen, dates, left, width, 162);
  });
}

function sunChart({ start, days, peak, columns, sunrise, sunset }) {
  const caption = `Irradiance by day and hour (UTC), from dark blue for none to yellow for ${peak} W m-2. ` +
    "Sunshine belongs after sunrise and before sunset, as worked out for the file's position.";
  const shades = ["#16233f", "#3b3f78", "#644a8c", "#8c5391", "#b45e88", "#d66f76", "#ed8a63", "#f8ab58", "#fbcd5c", "#f8ee7c"];
  return figure("sun", caption, 270, (pen, width) => {
    const left = 44, pitch = (width - left) / columns.length, y = (hour) => 8 + hour * 10;
    box(pen, FAINT, left, y(0), width, 240);
    columns.forEach((column, day) => [...column].forEach((level, part) => {
      if (level !== " ") box(pen, shades[level], left + day * pitch, y((24 * part) / column.length), pitch + 0.6, 240 / column.length + 0.6);
    }));
    for (const [name, hours] of [["sunrise", sunrise], ["sunset", sunset]]) {
      const points = hours.flatMap((hour, day) => hour === null ? [null] :
        [...(Math.abs(hour - hours[day - 1]) > 12 ? [null] : []), [left + day * pitch, y(hour)], [left + (day + 1) * pitch, y(hour)]]);
      line(pen, "#19d3c5", points);
      const at = points.find(Boolean);
      if (!at) continue;
      box(pen, "#fff", at[0] + 4, at[1] - 8, 52, 16);
      label(pen, name, at[0] + 30, at[1], "center", "#1c2733");
    }
    for (let hour = 0; hour <= 24; hour += 6) label(pen, `${hour}:00`, left - 6, y(hour));
    ticks(pen, [0, 0.5, 1].map((share) => stamp(start + share * (columns.length * days - 1) * 86400, 10)), left, width, 262);
  });
}

// Spans that no file covers, and spans that two do.
function joins(files) {
  const gaps = [], overlaps = [];
  let reached = null;
  for (const { start, end, step } of files) {
    if (reached !== null && start - reached > step / 2) gaps.push([reached, start]);
    if (reached !== null && reached - start > step / 2) overlaps.push([start, Math.min(reached, end)]);
    reached = Math.max(reached ?? end, end);
  }
  return { gaps, overlaps };
}

function availabilityChart(files, names) {
  const start = files[0].start, end = files.reduce((last, file) => Math.max(last, file.end), start);
  const { gaps, overlaps } = joins(files), row = 15, top = 42;
  // A gap that would squeeze the data into slivers is drawn shorter than it is.
  const covered = gaps.reduce((rest, [from, to]) => rest - (to - from), end - start);
  const long = gaps.filter(([from, to]) => to - from > covered), kept = covered / Math.max(8, long.length);
  const along = (time) => long.reduce(
    (sum, [from, to]) => sum - Math.min(1, Math.max(0, (time - from) / (to - from))) * (to - from - kept), time - start);
  const between = files.length > 1 ? ` Between files: ${plural(gaps.length, "gap")} (amber), ${plural(overlaps.length, "overlap")} (red).` : "";
  const caption = `Blue is measured, paler is partly missing, grey is missing, and white is in no file. Times are UTC.${between}${long.length ? " Long gaps are drawn shortened." : ""}`;
  return figure("coverage", caption, top + names.length * row, (pen, width) => {
    const left = Math.min(width * 0.38, 12 + Math.max(30, ...names.map((name) => pen.measureText(name).width)));
    const x = (time) => left + (along(time) / along(end)) * (width - left - 1);
    const span = (colour, from, to, y, height) => box(pen, colour, Math.floor(x(from)), y, Math.max(1, Math.ceil(x(to)) - Math.floor(x(from))), height);
    const shade = (level) => (level ? `hsl(198 63% ${level === FULL ? 37 : 86 - level * 4}%)` : FAINT);
    let free = left + 105;
    for (const [, to] of long.filter(([, to]) => x(to) < width - 170)) {
      if (x(to) < free) continue;
      label(pen, stamp(to, 10), x(to), 8, "left");
      free = x(to) + 75;
    }
    ticks(pen, [stamp(start), long.length ? "" : stamp((start + end) / 2), stamp(end)], left, width, 8);
    label(pen, "files", left - 8, 27);
    files.forEach((file, at) => span(at % 2 ? "#8593a1" : INK, file.start, file.end, 21, 12));
    for (const gap of gaps) span(GAP, ...gap, 24, 6);
    for (const overlap of overlaps) span(BAD, ...overlap, 18, 18);
    names.forEach((name, at) => {
      label(pen, name, left - 8, top + at * row + 6, "right", INK, left - 10);
      for (const file of files) {
        if (!file.rows.has(name)) continue;
        const bins = file.shares.length / file.rows.size, from = file.rows.get(name) * bins, part = (file.end - file.start) / bins;
        for (const run of file.shares.slice(from, from + bins).matchAll(/(.)\1*/g)) {
          span(shade(+run[1]), file.start + run.index * part, file.start + (run.index + run[0].length) * part, top + at * row, row - 3);
        }
      }
    });
  });
}
