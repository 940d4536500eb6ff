// What a page does: answer choices, load explorers and problems, and fit the screen.

const phone = matchMedia("(max-width: 640px)"); // as in page.css

// An explorer is loaded when it comes near, and again when the screen asks for the other layout.
explorers.then((made) => {
  const watcher = new IntersectionObserver(
    (seen) => seen.forEach((each) => each.isIntersecting && made.get(each.target).update()),
    { rootMargin: "600px" },
  );
  const layOut = () => {
    watcher.disconnect();
    for (const [element, explorer] of made) {
      explorer.layOut(phone.matches);
      watcher.observe(element);
    }
  };
  layOut();
  phone.addEventListener("change", layOut);
  // Controls stay in view above their picture, which needs to know how much room they take.
  const sizes = new ResizeObserver((changed) => {
    for (const { target } of changed) target.parentNode.style.setProperty("--knobs", `${target.offsetHeight}px`);
  });
  for (const element of made.keys()) sizes.observe(element.querySelector(".knobs"));
});

for (const button of document.querySelectorAll(".options button")) {
  button.addEventListener("click", () => {
    const question = button.closest(".question");
    const right = button.dataset.right === "true";
    const answer = question.querySelector(".answer");
    for (const other of question.querySelectorAll(".options button")) other.ariaPressed = "false";
    button.ariaPressed = "true";
    const verdict = question.querySelector(".verdict");
    verdict.replaceChildren(make("b", {}, right ? "✓ Right. " : "✗ Not this one. "));
    verdict.insertAdjacentHTML("beforeend", button.dataset.why);
    if (answer) answer.open = true;
  });
}

// A problem's stored draws are loaded when its turn comes. Unless seeded, they begin anywhere.
function storedDraws({ scripts, seeded }) {
  const start = seeded ? 0 : Math.floor(Math.random() * 1e6);
  const loaded = [];
  const load = (file) =>
    new Promise((resolve, reject) => {
      const script = make("script", { src: lesson.pictures + file });
      script.onload = () => resolve(script.draws);
      script.onerror = () => reject(new Error("The problem could not be loaded. Reload the page."));
      document.head.append(script);
    });
  return async (problem, count) => {
    const draws = (loaded[problem] ??= await load(scripts[problem]));
    const draw = draws[(start + count) % draws.length];
    const picture = draw.picture && { ...draw.picture, src: lesson.pictures + draw.picture.src };
    return { ...draw, count, picture };
  };
}

// A problem's picture has one layout, so on a phone it scrolls sideways rather than shrinks far.
function keepLegible(image) {
  if (!image) return;
  const scroller = make("div", { className: "wide" });
  image.style.setProperty("--width", `${image.getAttribute("width")}px`);
  image.replaceWith(scroller);
  scroller.append(image);
  reachScrollers();
}

for (const place of document.querySelectorAll(".practice")) {
  const stored = JSON.parse(place.dataset.stored);
  if (!stored && !lesson.live) {
    place.append(make("p", { className: "aside" }, "These problems need Python. Open the notebook."));
    continue;
  }
  const fromServer = (problem, count) => ask({ practice: place.dataset.practice, problem, count });
  const draw = stored ? storedDraws(stored) : fromServer;
  const failed = (error) => ({ error: !stored && error instanceof TypeError ? STOPPED : error.message });
  let shown = Promise.resolve(); // answers are shown in the order in which they were asked for
  const practice = new Practice((problem, count) => {
    shown = shown.then(() => draw(problem, count)).catch(failed).then((next) => {
      practice.show(next);
      keepLegible(place.querySelector(".practice-picture"));
    });
  });
  place.append(practice.element);
  practice.ask(0);
}

// A line of nothing but links is navigation, which a handout leaves out.
for (const line of document.querySelectorAll("main > p:has(> a)")) {
  const words = [...line.childNodes].some((node) => node.nodeName !== "A" && /\w/.test(node.textContent));
  line.classList.toggle("links", !words);
}

// Paper gets the wide pictures. A live explorer has to fetch its own first.
document.querySelector("button.print")?.addEventListener("click", async () => {
  const printed = lesson.live && phone.matches ? [...(await explorers).values()].filter((each) => !each.task) : [];
  const layOut = (narrow) => Promise.all(printed.map((each) => (each.layOut(narrow), each.update())));
  await layOut(false);
  addEventListener("afterprint", () => layOut(phone.matches), { once: true });
  print();
});

// A still picture gets its narrow twin beside it, and the style sheet shows one of the two.
function addNarrow(image, attributes) {
  const twin = make("img", { loading: "lazy", className: "narrow", alt: image.alt, ...attributes });
  image.after(twin);
}

// Without a narrow twin the labels are small, so the picture can be enlarged and moved sideways.
function offerToEnlarge(picture) {
  const scroller = make("div", { className: "wide" });
  const button = make("button", { type: "button", className: "enlarge" }, "Enlarge");
  picture.replaceWith(scroller);
  scroller.append(picture);
  scroller.after(button);
  button.onclick = picture.onclick = () => {
    button.textContent = picture.classList.toggle("large") ? "Fit to the screen" : "Enlarge";
    reachScrollers();
  };
}

async function fitPictures() {
  await explorers;
  const drawn = lesson.live && document.querySelector("[data-key]") ? await ask({ narrow: true }).catch(() => ({})) : {};
  for (const image of document.querySelectorAll(".picture:not(.layers) > img")) {
    const narrow = drawn[image.dataset.key] ?? JSON.parse(image.dataset.narrow ?? "null");
    if (narrow) addNarrow(image, narrow);
    else offerToEnlarge(image.parentNode);
  }
}

if (phone.matches) fitPictures();
else phone.addEventListener("change", fitPictures, { once: true });

const overflows = (element) => element.scrollWidth > element.clientWidth + 1;

// What scrolls sideways must take the focus, or the keyboard could not scroll it.
function reachScrollers() {
  for (const element of document.querySelectorAll(".wide, .math.display, pre")) {
    if (overflows(element)) element.tabIndex = 0;
    else element.removeAttribute("tabindex");
  }
}

async function fitPage() {
  document.body.offsetWidth; // laying the page out starts the loading of the fonts
  await document.fonts.ready;
  for (const each of document.querySelectorAll(".math.display")) {
    breakFormula(each, () => overflows(each));
  }
  for (const each of document.querySelectorAll(".math:not(.display)")) {
    const room = each.closest("p, li, dd, td, th, main").clientWidth;
    if (room && each.offsetWidth > room) each.classList.add("wide");
  }
  // A table that has to scroll anyway need not squeeze its sentences.
  for (const table of [...document.querySelectorAll(".wide:has(table)")].filter(overflows)) {
    for (const cell of table.querySelectorAll("td")) cell.classList.toggle("wordy", cell.innerText.length > 40);
  }
  reachScrollers();
  document.body.dataset.ready = "";
}

fitPage();
addEventListener("resize", fitPage);

const menu = document.querySelector(".menu");
addEventListener("click", ({ target }) => menu.contains(target) || (menu.open = false));
menu.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  menu.open = false;
  menu.firstElementChild.focus();
});
