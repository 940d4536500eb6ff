// Start reveal.js, and share the keyboard between the slides and the explorers on them.

const CONTROLS = ".knobs input, .knobs select, .knobs button, .handle";
let reachedByTab = false;

addEventListener("pointerdown", () => (reachedByTab = false), true);

// Arrow keys and a clicker turn slides, even after a control was used with the mouse. Only a
// control that was reached with Tab keeps the arrows, until Escape or a clicker's Page Up or Down.
addEventListener(
  "keydown",
  (event) => {
    const control = document.activeElement.closest(CONTROLS);
    if (event.key === "Tab") reachedByTab = true;
    else if (event.ctrlKey || event.metaKey || event.altKey || event.key === "Shift") return;
    else if (["+", "=", "-"].includes(event.key)) step(control, event.key === "-" ? -1 : 1);
    else if (control && reachedByTab && !event.key.startsWith("Page")) {
      // A handle hears the arrows itself, and keeps them from the slides.
      if (!control.matches(".handle") || !event.key.startsWith("Arrow")) event.stopPropagation();
      if (event.key === "Escape") control.blur();
    } else control?.blur();
  },
  true,
);

let lastUsed = null;
addEventListener("input", ({ target }) => (lastUsed = target));
addEventListener("focusin", ({ target }) => target.matches(".handle") && (lastUsed = target));

// Move the control that has the focus or was used last, or else the slide's first.
function step(focused, by) {
  const inputs = [...Reveal.getCurrentSlide().querySelectorAll("input, select, .handle")].filter(
    (each) => !each.disabled,
  );
  const input = [focused, lastUsed].find((each) => inputs.includes(each)) ?? inputs[0];
  if (!input) return;
  if (input.matches(".handle")) return input.dispatchEvent(new CustomEvent("step", { detail: by }));
  if (input.type === "range") input.stepUp(by);
  else if (input.type === "checkbox") input.checked = by > 0;
  else input.selectedIndex = Math.min(Math.max(input.selectedIndex + by, 0), input.length - 1);
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

// The values that a slide's text names: a slider's by its number, any other by the text it shows.
function valuesOf(explorer, written) {
  const pairs = Object.entries(JSON.parse(written ?? "{}")).flatMap(([name, text]) => {
    const control = explorer.description.controls[name];
    const isMeant = ([stop, shown]) => (["slider", "coordinate"].includes(control.kind) ? stop === +text : shown === text);
    const stop = control?.stops.find(isMeant)?.[0];
    return explorer.stops.some(([used, stops]) => used === name && stops.includes(stop)) ? [[name, stop]] : [];
  });
  return Object.fromEntries(pairs);
}

// An explorer opens where its slide says, and goes to the answer when that unfolds. Once the
// lecturer has moved it, it stays where it is.
async function wake() {
  const [made, slide] = [await explorers, Reveal.getCurrentSlide()];
  const explorer = made.get(slide.querySelector(".explorer"));
  if (!explorer) return;
  explorer.placed ??= { ...explorer.opening };
  if (Object.entries(explorer.placed).some(([name, value]) => explorer.values[name] !== value)) {
    return explorer.update();
  }
  const answer = slide.querySelector(".answer.visible") ? valuesOf(explorer, slide.dataset.answerAt) : {};
  explorer.placed = { ...explorer.opening, ...valuesOf(explorer, slide.dataset.opensAt), ...answer };
  explorer.set(explorer.placed);
}

// Reset leads back to where the slide opened, which need not be where its task does.
addEventListener("click", async ({ target }) => {
  if (!target.matches("[data-opens-at] .knobs button") || target.textContent !== "Reset") return;
  const explorer = (await explorers).get(target.closest(".explorer"));
  explorer.set(valuesOf(explorer, target.closest("section").dataset.opensAt));
});

(async () => {
  if (!lesson.live) await explorers;
  await fitSlides(document.querySelector(".slides"));
  await Reveal.initialize({
    width: 1280,
    height: 720,
    margin: 0,
    maxScale: 10,
    center: false,
    display: "flex",
    transition: "none",
    backgroundTransition: "none",
    navigationMode: "linear",
    controlsTutorial: false,
    scrollActivationWidth: null,
    hash: true,
    slideNumber: "c",
    plugins: [RevealNotes],
  });
  Reveal.registerKeyboardShortcut("+ , −", "Move a slider, a menu or a handle");
  for (const event of ["slidechanged", "fragmentshown", "fragmenthidden"]) Reveal.on(event, wake);
  wake();
  document.body.dataset.ready = "";
})();
