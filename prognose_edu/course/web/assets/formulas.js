// Typeset the LaTeX in every .math element. KaTeX brings its own fonts.

function typeset(element, latex, displayMode) {
  element.dataset.latex = latex;
  katex.render(latex, element, { displayMode, throwOnError: false, strict: false });
}

for (const element of document.querySelectorAll(".math")) {
  typeset(element, element.textContent, element.classList.contains("display"));
  keepPunctuation(element);
}

// A browser would break the line between a formula and the comma or full stop after it.
function keepPunctuation(element) {
  const text = element.nextSibling;
  const marks = text?.data?.match(/^[.,;:?!)]+/)?.[0];
  if (!marks || element.matches(".display") || element.dataset.latex.length > 25) return;
  const pair = document.createElement("span");
  pair.style.whiteSpace = "nowrap";
  element.replaceWith(pair);
  pair.append(element, marks);
  text.deleteData(0, marks.length);
}

const WIDE_SPACE = /^\\q?quad$/;
const RELATION = /^([=<>]|\\(approx|equiv|sim|[lg]eq?|neq?|propto|iff|implies|(Left)?[Rr]ightarrow))$/;
const SIGN = /^([+-]|\\pm)$/;
const OPENING = /^([{([]|\\(\{|left|begin|l[vV]ert|langle))$/;
const CLOSING = /^([})\]]|\\(\}|right|end|r[vV]ert|rangle))$/;
const NEEDS_MORE = /^([-+_^:,=<>]|\\(not|cdot|times|pm))$/; // a sign after one of these is no place to break
const UNCUTTABLE = /\\(over|atop|choose)\b/; // they take all that stands on either side
const SHORT_SIDE = 20; // letters of LaTeX. So little is not left alone on the first line.

// Cut LaTeX before each token that matches, unless it stands within a group, brackets or bars.
function cutBefore(pattern, latex) {
  const pieces = [""];
  let [depth, inBars, last] = [0, false, ""];
  for (const token of latex.match(/\\[a-zA-Z]+|\\.|[^]/g) ?? []) {
    const follows = last && !NEEDS_MORE.test(last) && !RELATION.test(last);
    if (!depth && !inBars && pattern.test(token) && (follows || pattern === WIDE_SPACE)) pieces.push("");
    pieces[pieces.length - 1] += token;
    if (!["\\left", "\\right"].includes(last)) {
      if (!depth && token === "|") inBars = !inBars;
      depth += OPENING.test(token) - CLOSING.test(token);
    }
    if (token.trim()) last = token;
  }
  return pieces;
}

// A displayed formula that is too wide breaks at its wide spaces, then before a relation, then
// before a plus or a minus. A line that continues another is indented and begins with that sign.
function breakFormula(element, isTooWide) {
  if (element.classList.contains("broken") || UNCUTTABLE.test(element.dataset.latex) || !isTooWide()) return;
  const span = (className, children) => {
    const made = Object.assign(document.createElement("span"), { className });
    made.append(...children);
    return made;
  };
  const term = (latex, continues) => {
    const made = span("term", []);
    typeset(made, `\\displaystyle ${continues ? "{}" : ""}${latex}`, false);
    return made;
  };
  const statements = cutBefore(WIDE_SPACE, element.dataset.latex).map((latex) => {
    const sides = cutBefore(RELATION, latex.replace(/^\\q?quad/, ""));
    const terms = sides.map((side) => cutBefore(SIGN, side));
    if (terms.length > 1 && sides[0].trim().length <= SHORT_SIDE) {
      terms.shift();
      terms[0][0] = sides[0] + terms[0][0];
    }
    const side = (pieces, k) => span("side", pieces.map((piece, j) => term(piece, k + j > 0)));
    return span("statement", terms.map(side));
  });
  if (statements.some((statement) => statement.querySelector(".katex-error"))) return;
  element.classList.add("broken");
  element.replaceChildren(...statements);
}
