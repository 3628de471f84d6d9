const byId = (id) => document.getElementById(id);
const FILTERS = ["severity", "rule", "file", "variable"];

// Only a page of a long list is built, so that a large report opens at once.
function paged(parent, items, size, noun, render) {
  let shown = 0;
  const more = element("button", "more");
  more.onclick = () => {
    more.before(...render(items.slice(shown, (shown += size))));
    more.textContent = `Show more (${plural(Math.max(0, items.length - shown), noun)} left)`;
    more.hidden = shown >= items.length;
  };
  parent.append(more);
  more.onclick();
  return parent;
}

function excerpt([lines, [from, to]]) {
  const last = [...lines.at(-1)], part = (...range) => last.slice(...range).join("");
  return element("pre", "", ...lines.slice(0, -1).map((text) => `${text}\n`), part(0, from), element("mark", "", part(from, to)), part(to));
}

// One finding, with every file that has it in the same words.
function article(data, rule, rows) {
  const [message, place, , help, fix, lines] = data.shared[rows[0][1]], picture = data.pictures[rows[0][2]];
  const names = rows.slice(0, 3).map(([file]) => data.files[file]?.name).join(", ");
  const where = rows.length > 3 ? `${names} and ${plural(rows.length - 3, "more file")}` : names;
  return element("article", "",
    element("p", "muted", place && element("code", "", place), place && " in ", where),
    element("p", "", message),
    picture ? (picture.columns ? sunChart : traceChart)(picture) : lines && excerpt(lines),
    help && help !== rule.help && element("p", "", element("b", "", "To fix: "), help),
    fix && element("p", "muted", element("code", "", `stationlint fix${fix === "safe" ? "" : " --unsafe"}`), " repairs this."));
}

function group(data, rule, rows, open) {
  const node = element("details", "", element("summary", "",
    element("span", `badge ${rule.severity}`, rule.noun), element("code", "", rule.id),
    element("span", "", rule.summary), element("span", "muted", plural(rows.length, "finding"))));
  const fill = () => {
    if (!node.open || node.children.length > 1) return;
    const about = [["Why", rule.why], ["To fix", rule.help], ["Source", rule.reference]].filter(([, text]) => text);
    node.append(element("dl", "", ...about.flatMap(([name, text]) => [element("dt", "", name), element("dd", "", text)])));
    const alike = new Map();
    for (const row of rows) {
      const key = `${row[1]} ${row[2]}`;
      (alike.get(key) ?? alike.set(key, []).get(key)).push(row);
    }
    const drawnFirst = [...alike.values()].sort((a, b) => b[0].length - a[0].length);
    paged(node, drawnFirst, 10, "place", (page) => page.map((each) => article(data, rule, each)));
  };
  Object.assign(node, { open, ontoggle: fill });
  fill();
  return node;
}

function timeCard(name, files, wanted) {
  files.sort((a, b) => a.start - b.start);
  const names = [...new Set([...new Set(files.map((file) => file.rows))].flatMap((rows) => [...rows.keys()]))].filter(wanted);
  const card = element("div", "card", element("p", "", element("b", "", name), ` ${plural(files.length, "file")}, ${plural(names.length, "variable")}`));
  const chart = card.appendChild(element("div"));
  let shown = [];
  // A browser limits a canvas's height, so a long chart continues in another.
  return paged(card, names, 20, "variable", (page) => {
    if (shown.length >= 400) shown = [];
    else chart.lastChild?.remove();
    chart.append(availabilityChart(files, (shown = [...shown, ...page])));
    return [];
  });
}

function link(name, filter) {
  return Object.assign(element("a", "", name), { href: "#findings", onclick: () => choose({ [filter]: name }) });
}
function choose(values) {
  for (const id of FILTERS) byId(id).value = values[id] ?? "";
  byId("filters").dispatchEvent(new Event("input"));
}

function show(data) {
  const [severity, id, file, variable] = FILTERS.map((name) => byId(name).value);
  const holds = (part) => (name) => (name ?? "").toLowerCase().includes(part.trim().toLowerCase());
  const kept = data.files.map((each) => holds(file)(data.folder + each.name)), wanted = holds(variable);
  const found = data.rules
    .filter((rule) => (!severity || rule.severity === severity) && (!id || rule.id === id))
    .map((rule) => [rule, rule.rows.filter(([at, said]) => (kept[at] ?? !file) && wanted(data.shared[said][2]))])
    .filter(([, rows]) => rows.length);
  const count = found.reduce((sum, [, rows]) => sum + rows.length, 0), all = data.rules.reduce((sum, rule) => sum + rule.rows.length, 0);
  byId("count").textContent = `${count.toLocaleString("en")} of ${all.toLocaleString("en")}`;
  byId("groups").replaceChildren(...found.map(([rule, rows], at) => group(data, rule, rows, !at || found.length <= 3)));
  if (!count) byId("groups").append(element("p", "card", "No finding matches these filters."));
  byId("findings").hidden = !all;

  const series = data.series
    .map(([name, members]) => [name, members.filter((at) => kept[at]).map((at) => data.files[at].time).filter(Boolean)])
    .filter(([, files]) => files.length);
  byId("charts").replaceChildren(paged(element("div"), series, 3, "chart", (page) => page.map(([name, files]) => timeCard(name, files, wanted))));
  byId("availability").hidden = !series.length;

  const row = (each) => element("li", "", element("span", `badge ${each.status}`, each.status), link(each.name, "file"),
    element("span", "", each.tally), element("span", "muted", each.basis));
  byId("file-list").replaceChildren(paged(element("div", "list"), data.files.filter((_, at) => kept[at]), 50, "file",
    (page) => [element("ul", "", ...page.map(row))]));
}

async function start() {
  const bytes = Uint8Array.from(atob(byId("data").textContent), (letter) => letter.charCodeAt(0));
  const data = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  const rows = new Map();
  for (const file of data.files.filter((each) => each.time)) {
    const [start, end, step, names, shares] = file.time;
    if (!rows.has(names)) rows.set(names, new Map(data.shared[names].split("\0").map((name, at) => [name, at])));
    file.time = { start, end, step, shares, rows: rows.get(names) };
  }
  byId("rule").append(...[...new Set(data.rules.map((rule) => rule.id))].sort().map((id) => new Option(id, id)));
  for (const each of byId("overview").querySelectorAll("a")) each.replaceWith(link(each.textContent, "rule"));
  byId("filters").oninput = () => show(data);
  byId("clear").onclick = () => choose({});
  document.onkeydown = (event) => {
    if (event.key === "Escape") choose({});
    if (event.key === "/" && !event.target.matches("input")) {
      event.preventDefault();
      byId("variable").focus();
    }
  };
  byId("filters").hidden = byId("files").hidden = false;
  show(data);
}
start();
