// Continue whatever does not fit a slide on a further one. This is measured, not estimated, so it
// holds for any lesson and in any browser. Text is never made smaller than 24 pixels.

const SMALLEST = 24;
const WHOLE = ".math, .picture, .explorer, .options li, tr, img";

// The padding is for descenders. A browser does not count what reaches into it as overflow.
function tooTall(body) {
  const end = body.getBoundingClientRect().bottom - parseFloat(getComputedStyle(body).paddingBottom);
  const parts = [...body.children].filter((part) => !part.matches(".beside .picture"));
  return body.scrollHeight > body.clientHeight + 1 || parts.at(-1)?.getBoundingClientRect().bottom > end + 1;
}

const widerThan = (element, body) => Math.max(element.offsetWidth, element.scrollWidth) > body.clientWidth + 1;

function continuation(slide) {
  const next = slide.cloneNode(false);
  next.classList.remove("beside");
  next.dataset.continued = "";
  if (next.dataset.kind === "title") next.dataset.kind = "lines";
  const heading = make("h2", { innerHTML: slide.firstElementChild.innerHTML });
  next.append(heading, make("div", { className: "body" }), slide.lastElementChild.cloneNode(true));
  slide.after(next);
  return next.querySelector(".body");
}

function shrink(element, isTooLarge) {
  let size = parseFloat(getComputedStyle(element).fontSize);
  while (isTooLarge() && size > SMALLEST) element.style.fontSize = `${(size = Math.max(size - 2, SMALLEST))}px`;
}

// The columns that do not fit go to a second table, which repeats the rows' names.
function splitColumns(table, body) {
  const rest = table.cloneNode(true);
  const rows = [...table.rows];
  const last = rows.at(-1);
  const regular = rows.every((row) => row.cells.length === last.cells.length);
  const names = Math.max(last.querySelectorAll("th").length, 1);
  while (regular && widerThan(table, body) && last.cells.length > names + 1) {
    for (const row of rows) row.lastElementChild.remove();
  }
  if (last.cells.length === [...rest.rows].at(-1).cells.length) return;
  for (const row of rest.rows) {
    for (const cell of [...row.cells].slice(names, last.cells.length)) cell.remove();
  }
  table.after(rest);
  splitColumns(rest, body);
}

// A formula or a table that cannot be broken any further is scaled down as a whole.
function scaleDown(element, body) {
  const width = Math.max(element.offsetWidth, element.scrollWidth);
  const scale = Math.min(body.clientWidth / width, body.clientHeight / element.offsetHeight);
  if (scale < 0.999) element.style.zoom = 0.97 * scale;
}

function fitWidth(body) {
  for (const formula of body.querySelectorAll(".math.display")) {
    breakFormula(formula, () => widerThan(formula, body));
    shrink(formula, () => widerThan(formula, body));
  }
  // Printed columns stay aligned if they can. A printed sentence may as well wrap.
  for (const printed of body.querySelectorAll(":scope > pre:not(.code)")) {
    if (!/\n|  /.test(printed.textContent)) continue;
    printed.style.whiteSpace = "pre";
    shrink(printed, () => widerThan(printed, body) || tooTall(body));
    printed.style.whiteSpace = "";
  }
  for (const table of body.querySelectorAll("table")) {
    shrink(table, () => widerThan(table, body) || tooTall(body));
    splitColumns(table, body);
  }
  for (const each of body.querySelectorAll(".math, table")) {
    if (widerThan(each, body)) scaleDown(each, body);
  }
}

// The pieces that `node` can be cut between: its children, with text as single words.
function pieces(node) {
  if (node.nodeType !== Node.ELEMENT_NODE || node.matches(WHOLE)) return [];
  for (const child of [...node.childNodes]) {
    if (child.nodeType !== Node.TEXT_NODE) continue;
    const cut = node.closest("pre") ? /(?<=\n)/ : /(?<=\s)(?=\S)/;
    child.replaceWith(...child.data.split(cut));
  }
  const blank = (child) => child.nodeType === Node.TEXT_NODE && !child.data.trim();
  const inline = node.matches("p, li, pre, pre *");
  return [...node.childNodes].filter((child) => child.nodeName !== "THEAD" && (inline || !blank(child)));
}

// Move the end of `node` to the start of `rest` until the slide fits. Something always stays.
function moveEnd(node, rest, body) {
  const parts = pieces(node);
  while (tooTall(body) && parts.length > 1) rest.prepend(parts.pop());
  if (!tooTall(body) || !parts.length) return;
  if (pieces(parts[0]).length) {
    const copy = parts[0].cloneNode(false);
    moveEnd(parts[0], copy, body);
    if (!copy.hasChildNodes()) return;
    if (parts[0].tHead) copy.prepend(parts[0].tHead.cloneNode(true));
    if (copy.matches("ol")) copy.start = parts[0].start + parts[0].children.length;
    rest.prepend(copy);
  } else if (parts[0].nodeType === Node.ELEMENT_NODE) scaleDown(parts[0], body);
}

// A picture keeps its size, whatever stands around it. Words that find no room are continued.
function placePicture(slide, body) {
  const picture = body.querySelector(":scope > .picture");
  const shape = picture?.firstElementChild.naturalWidth / picture?.firstElementChild.naturalHeight;
  slide.classList.toggle("beside", shape < 1.3);
  if (!shape) return;
  slide.style.setProperty("--picture", `${Math.min(692 * shape, 820)}px`);
  picture.style.minHeight = `${Math.min(body.clientWidth / shape, 400)}px`;
  picture.style.maxHeight = shape < 1.3 ? "" : `${body.clientWidth / shape}px`;
  shrink(slide.firstElementChild, () => widerThan(slide.firstElementChild, body));
}

function fit(slide) {
  const body = slide.querySelector(".body");
  const heading = slide.firstElementChild;
  if (slide.dataset.kind === "explorer" && !body.querySelector(".explorer")) slide.dataset.kind = "lines";
  placePicture(slide, body);
  shrink(heading, () => heading.offsetHeight > (slide.matches(".beside, [data-kind=title]") ? 260 : 110));
  fitWidth(body);
  shrink(body, () => tooTall(body));
  if (!tooTall(body)) return;
  body.style.fontSize = "";
  slide.classList.remove("beside");
  if (slide.dataset.kind === "guess") body.style.fontSize = `${SMALLEST}px`;
  const next = continuation(slide);
  moveEnd(body, next, body);
  if (!next.hasChildNodes()) return next.parentNode.remove();
  // An answer that begins a slide needs no click to unfold. A task's question comes with it.
  next.firstElementChild?.classList.remove("fragment");
  const question = body.querySelector(":scope > .lines:has(~ .explorer)");
  if (question && next.firstElementChild?.matches(".answer")) next.prepend(question.cloneNode(true));
}

async function fitSlides(deck) {
  deck.classList.add("measuring");
  deck.offsetWidth; // laying the slides out starts the loading of the fonts
  const images = [...deck.querySelectorAll(".body img:not(.explorer *)")];
  await Promise.allSettled([document.fonts.ready, ...images.map((image) => image.decode())]);
  for (let slide = deck.firstElementChild; slide; slide = slide.nextElementSibling) fit(slide);
  deck.classList.remove("measuring");
}
