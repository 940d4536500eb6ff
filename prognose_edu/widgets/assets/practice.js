// A problem to practise on, for notebooks and pages alike. Each draw comes from practice.py.

// The marking repeats problems/rules.py, numerals.py and marking.py, which give the reasons.
// tests/browser/test_practice.py holds the two to the same verdicts.
class Marking {
  static OPERATIONS = {
    sqrt: Math.sqrt,
    log: (x, base = Math.E) => (base > 0 ? Math.log(x) / Math.log(base) : NaN),
    exp: Math.exp,
    abs: Math.abs,
    min: Math.min,
    max: Math.max,
    "+": (x, y) => x + y,
    "-": (x, y) => x - y,
    "*": (x, y) => x * y,
    "/": (x, y) => x / y,
    "**": Math.pow,
    "<": (x, y) => x < y,
    "<=": (x, y) => x <= y,
    ">": (x, y) => x > y,
    ">=": (x, y) => x >= y,
    and: (...operands) => operands.every(Boolean),
    or: (...operands) => operands.some(Boolean),
  };

  static tidy = (text) =>
    text.normalize("NFC").split(/[\p{White_Space}\x1c-\x1f]/u).filter(Boolean).join(" ");

  // `typed` has a text for each part: a number, or an option's letter.
  constructor(draw, typed) {
    this.limits = draw.marking;
    this.own = new Map(); // the numbers that the student goes on with
    this.astray = new Set(); // those of them that are not right
    this.marks = draw.parts.map((part, k) =>
      part.options ? this.markPick(part, typed[k]) : this.markAndCarry(part, Marking.tidy(typed[k])),
    );
  }

  markPick(part, letter) {
    const option = part.options.find((each) => each.letter === letter);
    if (!option) return { state: "blank" };
    if (option.isRight) return { state: "right" };
    if (this.evaluate(option.rule) === 1) return { state: "follows" };
    return { state: "wrong", mistake: option.mistake };
  }

  markAndCarry(part, text) {
    const ledTo = this.evaluate(part.rule);
    const marked = this.markNumber(part, text, ledTo);
    const [size, right, far] = [Math.abs(marked.value), Math.abs(part.answer), this.limits.far];
    const isWild = !size || (right && !(right / far < size && size < right * far));
    const isUnexplained = marked.state === "wrong" && !marked.mistake;
    const carried = isWild && isUnexplained ? NaN : (marked.value ?? ledTo ?? part.answer);
    this.own.set(part.name, carried);
    if (!this.isNear(part, carried, part.answer)) this.astray.add(part.name);
    return marked;
  }

  markNumber(part, text, ledTo) {
    const value = this.read(part, text);
    if (value === null) return { state: text ? "unreadable" : "blank" };
    const readings = part.share && Math.abs(value) > 1 ? [value, value / 100] : [value];
    const near = (target) => readings.find((each) => this.isNear(part, each, target));
    if (near(part.answer) !== undefined) return { state: "right", value: near(part.answer) };
    const [known] = readings.flatMap((each) =>
      part.mistakes
        .filter(([, wrong]) => this.isNear(part, each, wrong))
        .map(([mistake]) => ({ state: "wrong", mistake, value: each })),
    );
    const following = near(ledTo ?? NaN);
    const isMisled = part.uses.some((name) => this.astray.has(name));
    if (following !== undefined && (isMisled || !known)) return { state: "follows", value: following };
    return known ?? { state: "wrong", value };
  }

  read(part, typed) {
    const { numeral, thousands, large } = this.limits;
    const unit = Marking.tidy(part.unit);
    let text = typed.replace(/[−–]/g, "-");
    if (text.endsWith(unit)) text = Marking.tidy(text.slice(0, text.length - unit.length));
    const found = text.replace(/^([-+]) /, "$1").match(`^(?:${numeral})$`);
    if (!found || (found[3] && part.unit)) return null;
    if (Math.abs(part.answer) >= large && found[1].match(`^(?:${thousands})$`)) return null;
    const [above, below] = [found[1], found[2] ?? "1"].map((each) => Number(each.replace(",", ".")));
    const value = above / below / (found[3] ? 100 : 1);
    return Number.isFinite(value) && Number.isFinite(below) ? value : null;
  }

  evaluate(rule) {
    if (!Array.isArray(rule)) return typeof rule === "string" ? this.own.get(rule) : rule;
    const operands = rule.slice(1).map((operand) => this.evaluate(operand));
    const result = Number(Marking.OPERATIONS[rule[0]](...operands));
    return [...operands, result].every(Number.isFinite) ? result : NaN;
  }

  isNear(part, value, target) {
    const { relative, absolute, lastBits } = this.limits;
    const margin = part.tolerance ?? Math.max(relative * Math.abs(target), absolute);
    return Math.abs(value - target) <= margin + lastBits;
  }
}

class Practice {
  static SIGNS = { right: "✓", follows: "✓", wrong: "✗", unreadable: "?", blank: "–" };

  // An element of the class "practice-NAME". Text among the `children` stays text.
  static make(tag, name, properties = {}, ...children) {
    const className = name && `practice-${name}`;
    const element = Object.assign(document.createElement(tag), { className }, properties);
    element.append(...children);
    return element;
  }

  // `request` gets a problem's place and how many draws of it were shown. `show` takes the answer.
  constructor(request) {
    const { make } = Practice;
    this.request = request;
    this.counts = [];
    this.id = `practice-${Math.random().toString(36).slice(2)}`;
    this.title = make("h3", "title", { id: this.id, tabIndex: -1 });
    this.menu = make("select", "menu", { hidden: true, onchange: () => this.stay() });
    this.body = make("div", "body");
    this.checkButton = make("button", "check", { type: "button", onclick: () => this.check() });
    this.anotherButton = make("button", "another", { type: "button", onclick: () => this.another() });
    this.score = make("p", "score", { role: "status" });
    this.solution = make("details", "solution", { hidden: true });
    this.actions = make("div", "actions", { hidden: true }, this.checkButton, this.anotherButton, this.score);
    const head = make("div", "head", {}, this.title, this.menu);
    this.element = make("section", "", {}, head, this.body, this.actions, this.solution);
    this.element.className = "prognose-practice tex2jax_ignore mathjax_ignore";
    this.element.setAttribute("aria-labelledby", this.id);
    this.element.addEventListener("keydown", (event) => this.press(event));
  }

  // JupyterLab would take A, D and the arrows as commands. It keeps Ctrl-S, Shift-Enter and the like.
  press(event) {
    const isEnter = event.key === "Enter";
    if (event.ctrlKey || event.metaKey || event.key === "Escape" || (isEnter && event.shiftKey)) return;
    event.stopPropagation();
    if (isEnter && !event.isComposing && event.target.matches("input")) this.check();
  }

  ask(problem) {
    this.element.ariaBusy = "true";
    this.request(problem, this.counts[problem] ?? 0);
  }

  another() {
    this.wantsFocus = true;
    this.ask(this.menu.value ? Number(this.menu.value) : (this.draw.problem + 1) % this.draw.titles.length);
  }

  stay() {
    const isThere = Number(this.menu.value) === this.draw.problem && this.element.ariaBusy !== "true";
    if (this.menu.value && !isThere) this.ask(Number(this.menu.value));
  }

  // A draw that has an `error` may have nothing else. Then the frame of the last one stays.
  show(draw) {
    const { make } = Practice;
    if (draw.words) this.showFrame(draw);
    this.element.ariaBusy = "false";
    this.score.replaceChildren();
    this.checkButton.hidden = this.solution.hidden = "error" in draw;
    if ("error" in draw) this.body.replaceChildren(make("p", "error", { role: "alert" }, draw.error));
    else this.showProblem(draw);
    if (this.wantsFocus) {
      this.title.focus({ preventScroll: true });
      this.title.scrollIntoView({ block: "nearest" });
    }
    this.wantsFocus = false;
  }

  showFrame(draw) {
    const { words, titles } = (this.draw = draw);
    this.counts[draw.problem] = draw.count + 1;
    this.element.lang = words.language;
    this.title.innerHTML = draw.title ?? titles[draw.problem];
    this.checkButton.textContent = words.check;
    this.anotherButton.textContent = words.another;
    this.actions.hidden = false;
    if (!this.menu.length) {
      const plain = (innerHTML) => Practice.make("span", "", { innerHTML }).textContent;
      this.menu.append(new Option("", ""), ...titles.map((title, k) => new Option(plain(title), k)));
    }
    this.menu.options[0].text = words.all_problems;
    this.menu.ariaLabel = words.problem;
    this.menu.hidden = titles.length < 2;
  }

  showProblem({ question, picture, parts, words }) {
    const { make } = Practice;
    this.rows = parts.map((part, k) => this.row(part, k));
    this.body.replaceChildren(
      make("div", "text", { innerHTML: question }),
      picture ? make("img", "picture", picture) : "",
      parts.every((part) => part.options) ? "" : make("p", "hint", {}, words.how_to_answer),
      ...this.rows.map((row) => row.element),
    );
    const steps = parts.map(({ letter, solution, result }) => {
      const answer = make("p", "", {}, `${words.answer}: `, make("b", "", { innerHTML: result }));
      const text = make("div", "text", { innerHTML: solution }, answer);
      return make("div", "part", {}, make("b", "letter", {}, `${letter})`), text);
    });
    this.solution.open = false;
    this.solution.replaceChildren(make("summary", "", {}, words.solution), ...steps);
    this.showScore();
  }

  // One part: its question, its field or its options, and the place for its verdict.
  row(part, k) {
    const { make } = Practice;
    const id = `${this.id}-${part.letter}`;
    const letter = make("b", "letter", { id: `${id}-letter` }, `${part.letter})`);
    const question = make("span", "", { id: `${id}-question`, innerHTML: part.question });
    const unit = make("span", "", { id: `${id}-unit` }, part.unit ?? "");
    const verdict = make("p", "verdict", { id: `${id}-verdict` });
    const option = ({ letter: value, text }) => {
      const radio = make("input", "", { type: "radio", name: id, value });
      return make("label", "option", {}, radio, make("span", "", { innerHTML: `(${value}) ${text}` }));
    };
    // The ordinary keyboard, since the decimal keypad of iOS has no minus.
    const field = part.options
      ? make("div", "options", { role: "radiogroup" }, ...part.options.map(option))
      : make("input", "field", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: false });
    field.setAttribute("aria-labelledby", `${letter.id} ${question.id} ${unit.id}`);
    field.setAttribute("aria-describedby", verdict.id);
    field.addEventListener("input", () => this.edited(k));
    const asked = make("p", "asked", {}, question, " ", make("span", "worth", {}, `(${part.worth})`));
    const entry = make("div", "entry", {}, field, unit, verdict);
    const element = make("div", "part", {}, letter, make("div", "", {}, asked, entry));
    const typed = () => (part.options ? field.querySelector(":checked") : field)?.value ?? "";
    return { part, element, field, verdict, typed, state: "" };
  }

  check() {
    const { marks } = new Marking(this.draw, this.rows.map((row) => row.typed()));
    this.rows.forEach((row, k) => this.showVerdict(row, marks[k]));
    const answered = this.rows.filter((row) => row.state !== "blank");
    this.showScore(answered.map((row) => `${row.part.letter}) ${row.verdict.lastChild.textContent} `));
  }

  // What followed from the old number need not follow from the new one.
  edited(k) {
    const stale = this.rows.filter((row, j) => (j === k ? row.state : j > k && row.state === "follows"));
    for (const row of stale) this.showVerdict(row, { state: "" });
    if (stale.length) this.showScore();
  }

  showVerdict(row, { state, mistake = "" }) {
    const { make, SIGNS } = Practice;
    row.state = row.element.dataset.state = state;
    row.field.ariaInvalid = String(state === "wrong" || state === "unreadable");
    if (!state) return row.verdict.replaceChildren();
    const why = make("span", "", { innerHTML: mistake });
    const said = make("span", "", {}, make("b", "", {}, this.draw.words[state]), " ", why);
    row.verdict.replaceChildren(make("b", "sign", { ariaHidden: "true" }, SIGNS[state]), said);
  }

  // A screen reader hears the `verdicts` with the points.
  showScore(verdicts = []) {
    const counting = this.rows.filter((row) => row.state === "right" || row.state === "follows");
    const points = counting.reduce((sum, row) => sum + row.part.points, 0);
    const spoken = Practice.make("span", "spoken", {}, ...verdicts);
    this.score.replaceChildren(spoken, `${points} ${this.draw.words.of} ${this.draw.total}`);
  }
}

// In a notebook, practice.py exports this to anywidget.
function renderPractice({ model, el }) {
  const practice = new Practice((problem, count) => model.send({ problem, count }));
  const show = () => practice.show(model.get("shown"));
  model.on("change:shown", show);
  show();
  el.append(practice.element);
  return () => model.off("change:shown", show);
}
