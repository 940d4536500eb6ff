// The handles over an explorer's picture, for notebooks, pages and slides alike.
// A handle moves at once and reports its place in data coordinates. Python says what that means.

class Handles {
  static ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

  // `onMove` gets a handle's label and its new place, as {x, y}. A handle that has `stops` goes
  // only to those places, and `onMove` gets the stop itself.
  constructor(onMove) {
    this.onMove = onMove;
    this.shown = new Map();
    this.element = Object.assign(document.createElement("div"), { className: "prognose-handles" });
    this.area = this.element.appendChild(document.createElement("div"));
  }

  // A handle stays where the user put it while it is held, or while its move is still `waiting`.
  show(handles, waiting = new Set()) {
    for (const [label, { element }] of this.shown) {
      if (Object.hasOwn(handles, label)) continue;
      element.remove();
      this.shown.delete(label);
    }
    for (const [label, description] of Object.entries(handles)) {
      const handle = this.shown.get(label) ?? this.add(label);
      const { x, y, text } = (handle.description = description);
      const moves = `${x.step ? "x" : ""}${y.step ? "y" : ""}`;
      handle.element.dataset.moves = moves;
      handle.element.title = `${label}. Drag it, or click it and use the arrow keys.`;
      const { at, low, high } = y.step ? y : x;
      const aria = { valuetext: text, valuenow: at, valuemin: low, valuemax: high };
      aria.orientation = y.step ? "vertical" : "horizontal";
      for (const name in aria) handle.element.setAttribute(`aria-${name}`, aria[name]);
      handle.waiting = waiting.has(label);
      this.settle(handle);
    }
    this.showStops();
  }

  settle(handle) {
    const { x, y } = handle.description;
    this.put(handle, handle.grip || handle.waiting ? handle.place : { x: x.at, y: y.at });
  }

  showStops() {
    this.area.querySelectorAll(".stop").forEach((dot) => dot.remove());
    for (const handle of this.shown.values()) {
      for (const stop of handle.description.stops ?? []) {
        const dot = Object.assign(document.createElement("span"), { className: "stop" });
        this.position(dot, handle, stop);
        this.area.prepend(dot);
      }
    }
  }

  add(label) {
    const element = this.area.appendChild(document.createElement("div"));
    const handle = { label, element };
    this.shown.set(label, handle);
    Object.assign(element, { className: "handle", tabIndex: 0 });
    element.setAttribute("role", "slider");
    element.setAttribute("aria-label", label);
    element.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes the arrow keys
    element.innerHTML = `<svg viewBox="-20 -20 40 40" aria-hidden="true">
      <circle class="halo" r="10"/><circle r="10"/>
      <path class="x" d="M19 0l-6-4v8zM-19 0l6-4v8z"/><path class="y" d="M0 19l-4-6h8zM0-19l-4 6h8z"/>
    </svg>`;
    element.onpointerdown = (event) => this.grab(handle, event);
    element.onpointermove = (event) => this.drag(handle, event);
    element.onlostpointercapture = () => {
      handle.grip = null;
      this.settle(handle);
    };
    element.onclick = (event) => event.stopPropagation();
    element.onkeydown = (event) => {
      const arrow = Handles.ARROWS[event.key];
      if (!arrow || event.ctrlKey || event.metaKey || event.altKey) return;
      if (!element.matches(":focus")) return;
      event.preventDefault();
      event.stopPropagation();
      for (let k = 0; k < (event.shiftKey ? 5 : 1); k++) this.step(handle, arrow);
    };
    element.addEventListener("step", ({ detail }) => this.step(handle, [detail, 0], true));
    return handle;
  }

  // Where a place lies in the picture, as fractions from the top left corner.
  fractions(handle, place) {
    return ["x", "y"].map((name) => {
      const { limits, edges } = handle.description[name];
      return Handles.rescale(place[name], limits, edges);
    });
  }

  static rescale(value, [from0, from1], [to0, to1]) {
    return to0 + ((value - from0) / (from1 - from0)) * (to1 - to0);
  }

  position(element, handle, place) {
    const [left, top] = this.fractions(handle, place);
    Object.assign(element.style, { left: `${100 * left}%`, top: `${100 * top}%` });
  }

  put(handle, place) {
    handle.place = place;
    this.position(handle.element, handle, place);
  }

  // Where a place lies on the screen, in pixels.
  pixels(handle, place) {
    const box = this.area.getBoundingClientRect();
    const [left, top] = this.fractions(handle, place);
    return [box.left + left * box.width, box.top + top * box.height];
  }

  grab(handle, event) {
    if (event.button !== 0) return;
    event.preventDefault();
    handle.element.focus({ preventScroll: true });
    handle.element.setPointerCapture(event.pointerId);
    const [left, top] = this.pixels(handle, handle.place);
    handle.grip = [event.clientX - left, event.clientY - top];
  }

  drag(handle, event) {
    if (!handle.grip) return;
    const [left, top] = [event.clientX - handle.grip[0], event.clientY - handle.grip[1]];
    const { x, y, stops } = handle.description;
    if (stops) {
      const distance = ([across, down]) => Math.hypot(across - left, down - top);
      this.move(handle, this.nearestStop(handle, distance));
      return;
    }
    const box = this.area.getBoundingClientRect();
    this.move(handle, {
      x: Handles.rescale((left - box.left) / box.width, x.edges, x.limits),
      y: Handles.rescale((top - box.top) / box.height, y.edges, y.limits),
    });
  }

  // One step to the right and one down, or the reverse. As on a slider, a handle with one
  // direction takes all four arrows, and "up" is "right".
  step(handle, [right, down], upFirst = false) {
    const { x, y, stops } = handle.description;
    const varies = (name) => !stops || stops.some((stop) => stop[name] !== stops[0][name]);
    const [across, up] = [x.step && varies("x"), y.step && varies("y")];
    if (!up) [right, down] = [right - down, 0];
    else if (!across || upFirst) [right, down] = [0, down - right];
    if (stops) {
      const [left, top] = this.pixels(handle, handle.place);
      const distance = (place) => {
        const [dx, dy] = [place[0] - left, place[1] - top];
        const [ahead, aside] = [dx * right + dy * down, Math.abs(dx * down + dy * right)];
        return ahead > 0.01 ? ahead + (across && up ? 1000 * aside : 0) : Infinity;
      };
      this.move(handle, this.nearestStop(handle, distance));
      return;
    }
    const sign = ({ limits, edges }) => Math.sign((limits[1] - limits[0]) * (edges[1] - edges[0]));
    this.move(handle, {
      x: handle.place.x + right * sign(x) * x.step,
      y: handle.place.y + down * sign(y) * y.step,
    });
  }

  nearestStop(handle, distance) {
    const distances = handle.description.stops.map((stop) => distance(this.pixels(handle, stop)));
    const least = Math.min(...distances);
    return least < Infinity ? handle.description.stops[distances.indexOf(least)] : handle.place;
  }

  move(handle, wanted) {
    const within = (value, { low, high }) => Math.min(Math.max(value, low), high);
    const { x, y, stops } = handle.description;
    const place = stops ? wanted : { x: within(wanted.x, x), y: within(wanted.y, y) };
    if (place.x === handle.place.x && place.y === handle.place.y) return;
    handle.waiting = true;
    this.put(handle, place);
    this.onMove(handle.label, place);
  }
}
