// An explorer's picture in a notebook. It follows handles.js in one module; see surface.py.

function render({ model, el }) {
  const image = Object.assign(new Image(), { className: "widget-image", alt: model.get("alt") });
  const picture = Object.assign(document.createElement("div"), { className: "prognose-picture" });
  const handles = new Handles((label, place) => {
    due.moved[label] = place;
    ask();
  });
  image.draggable = false;
  picture.append(image, handles.element);
  el.append(picture);

  // One request is on its way at a time, so a fast drag skips places and ends on the last.
  let due = { moved: {} };
  let asked = null;
  let reported = "";
  function ask() {
    if (!asked && (due.room || Object.keys(due.moved).length)) {
      asked = { id: String(Math.random()), ...due };
      due = { moved: {} };
      model.send(asked);
    }
    picture.setAttribute("aria-busy", Boolean(asked) || !reported);
  }

  function showFrame() {
    if (asked?.id === model.get("answered")) asked = null;
    const frame = model.get("frame");
    picture.style.width = `${frame.width}px`;
    picture.style.setProperty("--shape", `${frame.width} / ${frame.height}`);
    handles.show(frame.handles, new Set(Object.keys({ ...asked?.moved, ...due.moved })));
    ask();
  }

  function showPicture() {
    const [earlier, bytes] = [image.src, model.get("value")];
    const type = bytes.getUint8(0) === 0xff ? "image/jpeg" : "image/png";
    image.src = URL.createObjectURL(new Blob([bytes], { type }));
    URL.revokeObjectURL(earlier);
  }

  // Tell Python how much room there is: at once the first time, later when resizing has paused.
  let timer;
  function measure() {
    clearTimeout(timer);
    const report = () => {
      const room = { width: el.clientWidth, density: devicePixelRatio };
      if (!room.width || JSON.stringify(room) === reported) return;
      reported = JSON.stringify(room);
      due.room = room;
      ask();
    };
    timer = setTimeout(report, reported ? 200 : 0);
  }
  const sizes = new ResizeObserver(measure);
  sizes.observe(el);

  const listening = new AbortController();
  const listen = (type, listener) =>
    addEventListener(type, listener, { capture: true, signal: listening.signal });
  listen("resize", measure); // zooming changes the density
  // What is typed replaces the number, and a double click presses a button once.
  listen("focusin", ({ target }) => target.matches?.(".prognose-number input") && target.select());
  listen("click", (event) => {
    if (event.detail > 1 && event.target.closest?.(".prognose-button")) event.stopPropagation();
  });

  model.on("change:value", showPicture);
  model.on("change:frame", showFrame);
  model.on("change:answered", showFrame);
  showPicture();
  showFrame();
  return () => {
    clearTimeout(timer);
    sizes.disconnect();
    listening.abort();
    URL.revokeObjectURL(image.src);
  };
}

export default { render };
