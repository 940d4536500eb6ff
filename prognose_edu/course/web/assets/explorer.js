// The explorers of pages and slides. Nothing is computed here: every picture and sentence comes
// from Python, either stored with the page or from the server of `prognose-edu present --slides`.

const lesson = JSON.parse(document.getElementById("lesson")?.textContent ?? '{"explorers": {}}');

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

async function ask(request) {
  const body = JSON.stringify({ notebook: lesson.notebook, ...request });
  const response = await fetch(lesson.live, { method: "POST", body });
  if (!response.ok) throw new Error("The lesson has changed. Reload the page.");
  return response.json();
}

const STOPPED = "The server does not answer. Start prognose-edu present again.";

// The descriptions of the lesson's explorers. A live lesson has to run first.
const described = (async () => {
  if (!lesson.live || !document.querySelector("[data-key], [data-explorer]")) return lesson.explorers ?? {};
  const opening = await ask({}).catch(() => ({ explorers: {}, figures: {}, problems: [STOPPED] }));
  lesson.problems = opening.problems;
  for (const image of document.querySelectorAll("img[data-key]")) {
    if (!opening.figures[image.dataset.key]) continue;
    if (image.naturalWidth) image.width = Math.min(image.naturalWidth, 1000);
    image.src = opening.figures[image.dataset.key];
  }
  return opening.explorers;
})();

const textOf = (control, value) =>
  control.stops.find(([stop]) => stop === value)?.[1] ?? String(value);

// One labelled control. `stops` are the values that it offers, and `onChange` gets the new one.
function makeControl(name, control, stops, onChange) {
  const label = make("span", { textContent: control.label });
  const output = make("span", { className: "value", ariaHidden: "true" });
  let input, read, write;
  if (control.kind === "slider") {
    input = make("input", { type: "range", min: 0, max: stops.length - 1, step: 1 });
    output.style.minWidth = `${Math.max(...stops.map((stop) => textOf(control, stop).length))}ch`;
    read = () => stops[input.value];
    write = (value) => {
      const distances = stops.map((stop) => Math.abs(stop - value));
      input.value = distances.indexOf(Math.min(...distances));
      input.ariaValueText = output.textContent = textOf(control, value);
    };
  } else if (control.kind === "switch") {
    input = make("input", { type: "checkbox" });
    read = () => Number(input.checked);
    write = (value) => (input.checked = Boolean(value));
  } else {
    input = make("select", {}, ...stops.map((stop) => new Option(textOf(control, stop))));
    read = () => stops[input.selectedIndex];
    write = (value) => (input.selectedIndex = stops.indexOf(value));
  }
  input.name = name;
  input.addEventListener("input", () => onChange(read()));
  const disable = (idle) => (input.disabled = idle || stops.length < 2);
  disable(false);
  const element = make("label", { className: control.kind }, label, input, output);
  return { name, element, write, disable };
}

class Explorer {
  constructor(element, description) {
    this.element = element;
    this.description = description;
    this.task = description.tasks[element.dataset.task];
    this.opening = (this.task ?? description).opening;
    this.values = { ...this.opening };
    this.changed = {};
    this.moved = {};
    this.presses = [];
    this.loaded = new Map();
    this.narrow = false;
    const every = Object.entries(description.controls).map(([name, { stops }]) => [
      name,
      stops.map(([stop]) => stop),
    ]);
    // A page holds only the task's own stops. A server can draw them all.
    const used = (this.used = this.task?.stops.map(([name]) => name) ?? []);
    this.stops = lesson.live
      ? every.filter(([name]) => !used.length || used.includes(name))
      : this.task.stops;
    const knobs = this.stops.filter(([name]) => !this.isCoordinate(name));
    this.controls = knobs.map(([name, stops]) =>
      makeControl(name, description.controls[name], stops, (value) => this.set({ [name]: value })),
    );
    const jumps = used.length ? { ...this.task.jumps, Reset: this.opening } : {};
    this.buttons = (lesson.live ? description.buttons : Object.keys(jumps)).map((label) => {
      const onclick = ({ detail }) => {
        if (jumps[label]) this.set(jumps[label]);
        else if (detail < 2) this.press(label); // a double click presses once
      };
      return make("button", { type: "button", textContent: label, onclick });
    });
    element.querySelector(".knobs").append(...this.controls.map((c) => c.element), ...this.buttons);
    this.picture = element.querySelector(".picture");
    this.takeShape(description.size);
    this.picture.classList.add("layers");
    this.handles = new Handles((label, place) => this.move(label, place));
    this.picture.append(this.handles.element);
    this.showValues();
  }

  // Choose the pictures for a phone or the wide ones, from the next update on. A task that is not
  // loaded yet takes its shape now, so that the page does not jump later.
  layOut(narrow) {
    this.narrow = narrow;
    if (lesson.live || this.picture.querySelector("img")) return;
    this.takeShape(this.storedFrame(this.values).size ?? this.description.size);
  }

  takeShape([width, height]) {
    this.picture.style.setProperty("--shape", `${width} / ${height}`);
  }

  // Whether only a handle moves this control.
  isCoordinate(name) {
    return this.description.controls[name].kind === "coordinate";
  }

  showValues() {
    for (const { name, write } of this.controls) write(this.values[name]);
  }

  move(label, place) {
    this.moved[label] = place;
    this.set(place.values ?? {});
  }

  set(values) {
    Object.assign(this.values, values);
    Object.assign(this.changed, values);
    this.showValues();
    this.update();
  }

  press(label) {
    this.presses.push(label);
    this.update();
  }

  // One frame is on its way at a time, so a fast drag skips states and ends on the last.
  async update() {
    this.due = true;
    if (this.busy) return;
    this.busy = true;
    this.element.ariaBusy = "true";
    while (this.due || this.presses.length) {
      const moved = this.moved;
      [this.due, this.moved, this.changed] = [false, {}, {}];
      try {
        const frame = await (lesson.live ? this.fetchFrame(moved) : this.storedFrame(this.values));
        this.show(frame, await Promise.all(frame.pictures.map((file) => this.image(file))));
      } catch (error) {
        const missing = error.name === "EncodingError" && "This picture is missing from the site.";
        this.show({ error: missing || (error instanceof TypeError ? STOPPED : error.message) }, []);
      }
    }
    this.busy = false;
    this.element.ariaBusy = "false";
    if (!lesson.live) this.loadNeighbours();
  }

  // A handle or a button sets controls in Python. Those that were moved here meanwhile stay.
  async fetchFrame(moved) {
    const [explorer, press] = [this.element.dataset.explorer, this.presses.shift()];
    const frame = await ask({ explorer, values: this.values, moved, press, narrow: this.narrow });
    this.values = { ...frame.values, ...this.changed };
    this.showValues();
    return frame;
  }

  storedFrame(values) {
    const place = (sum, [name, stops]) => sum * stops.length + stops.indexOf(values[name]);
    const frame = this.task.frames[this.stops.reduce(place, 0)];
    return this.narrow ? { ...frame, ...frame.narrow } : frame;
  }

  async image(file) {
    const image = this.loaded.get(file) ?? make("img", { src: (lesson.pictures ?? "") + file });
    if (!lesson.live) this.loaded.set(file, image);
    await image.decode();
    return image;
  }

  // Keep the pictures that are one step away, and let the others go.
  loadNeighbours() {
    const near = this.stops.flatMap(([name, stops]) => {
      const at = stops.indexOf(this.values[name]);
      const values = stops.slice(Math.max(at - 1, 0), at + 2);
      return values.flatMap((value) => this.storedFrame({ ...this.values, [name]: value }).pictures);
    });
    for (const file of this.loaded.keys()) if (!near.includes(file)) this.loaded.delete(file);
    for (const file of near) if (!this.loaded.has(file)) this.image(file).catch(() => {});
  }

  // A handle's place in each stored state that differs from this one only in what the handle sets.
  storedStops(label, controls) {
    let states = [{}];
    for (const [name, stops] of this.stops.filter(([name]) => controls.includes(name))) {
      states = states.flatMap((state) => stops.map((stop) => ({ ...state, [name]: stop })));
    }
    return states.flatMap((values) => {
      const there = this.storedFrame({ ...this.values, ...values }).handles[label];
      return there ? [{ x: there.x.at, y: there.y.at, values }] : [];
    });
  }

  // The handles that can be moved here. What a task leaves as it is has none.
  offered(handles) {
    const isFree = (name) => !this.used.length || this.used.includes(name) || this.isCoordinate(name);
    const offers = Object.entries(handles).flatMap(([label, handle]) => {
      if (lesson.live) return handle.controls.some(isFree) ? [[label, handle]] : [];
      const stops = this.storedStops(label, handle.controls);
      return stops.length > 1 ? [[label, { ...handle, stops }]] : [];
    });
    return Object.fromEntries(offers);
  }

  show({ sentence, notes, error, handles = {}, idle = [] }, images) {
    images.forEach((image, k) => (image.alt = k ? "" : this.description.alt));
    for (const image of this.picture.querySelectorAll("img")) image.remove();
    this.picture.prepend(...images);
    if (images.length) this.takeShape([images[0].naturalWidth, images[0].naturalHeight]);
    this.handles.show(this.offered(handles), new Set(Object.keys(this.moved)));
    for (const { name, disable } of this.controls) disable(idle.includes(name));
    for (const button of this.buttons) button.disabled = idle.includes(button.textContent);
    const lines = error
      ? [make("b", { className: "error", textContent: error })]
      : [make("span", {}, sentence), ...notes.map((note) => make("i", {}, ` Note: ${note}`))];
    this.element.querySelector(".sentence").replaceChildren(...lines);
    this.element.dispatchEvent(new CustomEvent("shown", { bubbles: true }));
  }
}

// Give every explorer its controls, and say what each task leaves as it is.
const explorers = described.then((descriptions) => {
  const made = new Map();
  for (const element of document.querySelectorAll("[data-explorer]")) {
    const description = descriptions[element.dataset.explorer];
    const task = description?.tasks[element.dataset.task];
    if (element.matches(".settings")) {
      const used = task?.stops.map(([name]) => name) ?? [];
      element.textContent = Object.entries(used.length ? description.controls : {})
        .filter(([name, control]) => !used.includes(name) && control.kind !== "coordinate")
        .filter(([name, control]) => control.kind !== "switch" || task.opening[name])
        .map(([name, control]) => `${control.label}: ${textOf(control, task.opening[name])}`)
        .join(" · ");
    } else if (description && (lesson.live || task?.frames)) {
      made.set(element, new Explorer(element, description));
    } else if (lesson.live) {
      const cause = lesson.problems.at(-1) ?? "Run and save the notebook, then reload.";
      const error = make("b", { className: "error" }, `This explorer cannot move. ${cause}`);
      element.querySelector(".sentence").replaceChildren(error);
    }
  }
  return made;
});

if (lesson.live) {
  for (const sentence of document.querySelectorAll(".explorer[data-task] .sentence")) {
    sentence.textContent = "The lesson is still running …";
  }
}
