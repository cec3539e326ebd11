// Shows the state of whatever is pointed at, tapped or reached by the keyboard.
// Without this script the browser shows the same text, which is each shape's <title>.
const box = document.getElementById("pointed");

function clear() {
  box.hidden = true;
  for (const shape of document.querySelectorAll(".pointed")) shape.classList.remove("pointed");
}

function show(shape, x, y) {
  clear();
  for (const other of shape.parentNode.children) {  // a unit may be drawn once for each side
    if (other.dataset.name === shape.dataset.name) other.classList.add("pointed");
  }
  box.textContent = shape.getAttribute("aria-label");
  box.style.left = box.style.top = "0";
  box.hidden = false;
  const beside = (at, size, room) => Math.max(8, at + size + 24 < room ? at + 16 : at - size - 16);
  box.style.left = beside(x, box.offsetWidth, document.documentElement.clientWidth) + "px";
  box.style.top = beside(y, box.offsetHeight, innerHeight) + "px";
}

for (const shape of document.querySelectorAll(".diagram .unit, .diagram .stream")) {
  const title = shape.querySelector("title");
  shape.setAttribute("aria-label", title.textContent);
  shape.setAttribute("role", "img");
  shape.setAttribute("tabindex", "0");
  title.remove();
  for (const kind of ["pointermove", "click"]) {
    shape.addEventListener(kind, (event) => show(shape, event.clientX, event.clientY));
  }
  shape.addEventListener("pointerleave", (event) => event.pointerType === "touch" || clear());
  shape.addEventListener("blur", clear);
  shape.addEventListener("focus", () => requestAnimationFrame(() => {  // once it is scrolled to
    const { right, bottom } = shape.getBoundingClientRect();
    if (shape.matches(":focus-visible")) show(shape, right, bottom);
  }));
}
addEventListener("keydown", (event) => event.key === "Escape" && clear());
addEventListener("pointerdown", clear);
addEventListener("pointercancel", clear);

// A diagram is shrunk to fit. Where that makes it small, a button brings it to full size.
for (const frame of document.querySelectorAll(".diagram")) {
  const button = document.createElement("button");
  const width = frame.querySelector("svg").width.baseVal.value;
  button.textContent = "Full size";
  button.addEventListener("click", () => {
    button.textContent = frame.classList.toggle("enlarged") ? "Fit to width" : "Full size";
  });
  frame.before(button);
  new ResizeObserver(() => { button.hidden = frame.clientWidth >= width; }).observe(frame);
}
