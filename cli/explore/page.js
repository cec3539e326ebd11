"use strict";
// Whatever comes from a case is shown as text. Only the diagram, which the server escapes, is markup.
const $ = (id) => document.getElementById(id);
const token = new URLSearchParams(location.search).get("token");
let moved = {}; // each control that was moved, in SI or as the index of its choice
let shown = null; // the last point that solved: what was moved, and the answer
let pinned = null;
let listed = ""; // the controls that are on the page

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

async function ask(path, question) {
  try {
    const options = { method: "POST", headers: { token }, body: JSON.stringify(question) };
    return await (await fetch(path, options)).json();
  } catch {
    return { error: "The server does not answer. Start heatbalance explore again." };
  }
}

// A slider moves faster than a plant solves, so only its latest position is ever waiting.
function latest(action) {
  let running = false;
  let again = false;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    try {
      while (again) {
        again = false;
        await action();
      }
    } finally {
      running = false;
    }
  };
}

const update = latest(async () => {
  const asked = { ...moved };
  document.body.ariaBusy = "true";
  const answer = await ask("/point", { moved: asked });
  if (answer.name) $("name").textContent = document.title = answer.name;
  if (answer.controls) showControls(answer.controls);
  if (answer.error) {
    if (answer.diagram) showDiagram(answer.diagram);
    $("status").textContent = shown ? "No solution here. The last answer is shown." : "No solution.";
    if (!shown) $("command").textContent = answer.command ?? "";
  } else {
    shown = { moved: asked, answer };
    showPoint();
  }
  showError(answer.error, answer.unit);
  if (!answer.error) await Promise.all([showPlots(), $("watch").checked && showPass()]);
  document.body.ariaBusy = "false";
});

function showPoint() {
  const { answer } = shown;
  $("status").textContent = answer.status;
  $("command").textContent = answer.command;
  $("warnings").replaceChildren(...answer.warnings.map((text) => make("li", {}, text)));
  $("notes").replaceChildren(...answer.notes.map((text) => make("p", {}, text)));
  showFigures();
  showDiagram(answer.diagram);
  showStreams(answer.streams);
  if ([...$("plots").options].map((o) => o.value).join("\n") !== answer.plots.join("\n")) {
    const chosen = $("plots").value;
    $("plots").replaceChildren(...answer.plots.map((name) => new Option(name, name)));
    if (answer.plots.includes(chosen)) $("plots").value = chosen;
  }
}

function showFigures() {
  const cards = shown.answer.figures.map(({ name, text, note, value }) => {
    const card = make("div", {}, make("small", {}, name), make("b", {}, text));
    const other = pinned?.answer.figures.find((figure) => figure.name === name);
    if (other) {
      const change = (100 * (value - other.value)) / Math.abs(other.value);
      const known = value !== null && Number.isFinite(change);
      const by = known ? ` (× ${(1 + (Math.sign(other.value) * change) / 100).toFixed(3)})` : "";
      card.append(make("small", {}, `Pinned: ${other.text}${by}`));
    }
    if (note) card.append(make("small", {}, note));
    return card;
  });
  $("figures").replaceChildren(...cards);
}

function showDiagram(svg) {
  const drawn = svg && new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  $("diagram").replaceChildren(drawn || "This plant is too large to draw.");
}

// A unit inside a group that is drawn as one box is marked on that box.
function mark(kind, names, style) {
  const marked = [...$("diagram").querySelectorAll(`[data-${kind}]`)].filter((element) => {
    const own = element.dataset[kind];
    return names.some((name) => name === own || (style !== "unknown" && name.startsWith(`${own}.`)));
  });
  marked.forEach((element) => element.classList.add(style));
  return marked;
}

function showError(text, unit) {
  const note = $("error");
  document.body.classList.toggle("stale", Boolean(text));
  $("diagram").querySelectorAll(".fault").forEach((element) => element.classList.remove("fault"));
  note.hidden = !text;
  note.textContent = text ?? "";
  note.style.cssText = "";
  const [element] = text && unit ? mark("unit", [unit], "fault") : [];
  if (!element) return;
  const [frame, box] = [$("drawing"), element].map((each) => each.getBoundingClientRect());
  const left = Math.max(0, Math.min(box.left - frame.left, frame.width - 480));
  const isLow = box.top - frame.top > frame.bottom - box.bottom;
  const place = isLow ? `bottom: ${frame.bottom - box.top + 8}` : `top: ${box.bottom - frame.top + 8}`;
  note.style.cssText = `position: absolute; left: ${left}px; ${place}px`;
}

function showStreams({ header, rows, numeric }) {
  const row = (cells, tag) =>
    make("tr", {}, ...cells.map((text, n) => make(tag, { className: numeric.includes(n) ? "number" : "" }, text)));
  $("streams").replaceChildren(row(header, "th"), ...rows.map((cells) => row(cells, "td")));
}

const showPlots = latest(async () => {
  const name = $("plots").value;
  $("pinned-plot").hidden = !pinned;
  for (const [point, figure, caption] of [[shown, $("plot"), ""], [pinned, $("pinned-plot"), "The pinned point"]]) {
    if (!point) continue;
    if (point.plot?.name !== name) point.plot = { name, ...(await ask("/plot", { moved: point.moved, name })) };
    const [image, words] = figure.children;
    image.hidden = !point.plot.svg;
    if (point.plot.svg) image.src = `data:image/svg+xml,${encodeURIComponent(point.plot.svg)}`;
    image.alt = name;
    words.textContent = point.plot.error ?? caption;
  }
});

const showPass = latest(async () => {
  const question = { moved: shown.moved, method: $("method").value, number: Number($("pass").value) };
  const answer = await ask("/pass", question);
  if (!$("watch").checked) return;
  $("narration").textContent = answer.error ?? answer.text;
  $("pass").max = answer.count || 1;
  if (!answer.count) return;
  $("narration").append(" The units that iterate glow blue, and the tear streams orange. This solve starts afresh, and passes that only measure slopes are not shown.");
  showDiagram(answer.diagram);
  showStreams(answer.streams);
  mark("unit", answer.block, "active");
  mark("stream", answer.tears, "tear");
  mark("unit", answer.waiting, "unknown");
  mark("stream", answer.unknown, "unknown");
});

function showControls(controls) {
  const names = controls.map((control) => control.name).join("\n");
  if (names !== listed) {
    const open = [...$("controls").querySelectorAll("[open]")].map((group) => group.dataset.owner);
    const groups = new Map();
    for (const control of controls) {
      if (!groups.has(control.owner)) {
        const isOpen = listed ? open.includes(control.owner) : !groups.size || controls.length < 14;
        const group = make("details", { open: isOpen }, make("summary", {}, control.owner || "The case"));
        group.dataset.owner = control.owner;
        groups.set(control.owner, group);
      }
      groups.get(control.owner).append(controlFor(control));
    }
    $("controls").replaceChildren(...groups.values());
    listed = names;
  }
  const rows = $("controls").querySelectorAll(".control");
  const byName = new Map(controls.map((control) => [control.name, control]));
  rows.forEach((row) => row.follow(byName.get(row.dataset.name)));
}

function controlFor(control) {
  const { name, owner } = control;
  const id = `control ${name}`;
  const short = name.startsWith(`${owner}.`) ? name.slice(owner.length + 1) : name;
  const row = make("div", { className: "control", title: control.doc }, make("label", { htmlFor: id }, short.replaceAll("_", "_\u200b")));
  const inUnit = (value, digits = 6) => Number(((value - control.offset) / control.factor).toPrecision(digits));
  const box = control.choices.length
    ? make("select", { id }, ...control.choices.map((text, n) => new Option(text, n)))
    : make("input", { id, type: "number", step: "any" });
  const slider = make("input", { type: "range", ariaLabel: name });
  const unit = make("span");
  row.append(box, ...(control.choices.length ? [] : [unit, slider]));
  row.dataset.name = name;

  const move = (source) => {
    if (source.value === "") {
      delete moved[name];
      row.classList.remove("moved");
      return update();
    }
    box.value = slider.value = source.value;
    moved[name] = Number(source.value) * control.factor + control.offset;
    row.classList.add("moved");
    update();
  };
  slider.oninput = () => move(slider);
  box.onchange = () => move(box);
  // A unit's parameter follows the case's, until it is moved itself.
  row.follow = (now) => {
    if (name in moved && box.value !== "" && row.classList.contains("moved")) return;
    control = now;
    const [low, high] = [control.low, control.high].map((end) => inUnit(end));
    const step = control.whole ? 1 : 10 ** Math.floor(Math.log10((high - low || 1) / 50));
    const onStep = (value, round) => Number((round(value / step) * step).toPrecision(10));
    Object.assign(slider, { step, min: onStep(low, Math.ceil), max: onStep(high, Math.floor) });
    const value = name in moved ? inUnit(moved[name], 10) : inUnit(control.value);
    slider.value = value;
    if (document.activeElement !== box || box.value === "") box.value = value;
    unit.textContent = control.label;
    row.classList.toggle("moved", name in moved);
  };
  return row;
}

$("reset").onclick = () => {
  moved = {};
  update();
};
$("pin").onclick = () => {
  if (!shown) return;
  pinned = pinned ? null : shown;
  $("pin").textContent = pinned ? "Unpin" : "Pin this point";
  showFigures();
  showPlots();
};
$("copy").onclick = async () => {
  getSelection().selectAllChildren($("command"));
  await navigator.clipboard.writeText($("command").textContent).catch(() => {});
};
$("watch").onchange = () => {
  $("stepper").hidden = $("narration").hidden = !$("watch").checked;
  $("pass").value = 1;
  if (shown) $("watch").checked ? showPass() : showPoint();
};
$("method").onchange = $("pass").oninput = () => shown && showPass();
$("back").onclick = () => shown && ($("pass").stepDown(), showPass());
$("next").onclick = () => shown && ($("pass").stepUp(), showPass());
$("plots").onchange = showPlots;
$("diagram").onclick = (event) => {
  const name = event.target.closest("[data-unit]")?.dataset.unit;
  const group = [...$("controls").children].find(({ dataset }) => `${dataset.owner}.`.startsWith(`${name}.`));
  if (!group) return;
  group.open = true;
  group.scrollIntoView({ block: "nearest" });
};
update();
