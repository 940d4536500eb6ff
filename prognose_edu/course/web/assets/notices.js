// Say what cannot be shown, in its place: a file that the site lacks, or a formula that KaTeX refuses.

function notice(text) {
  const element = document.createElement("span");
  element.className = "error";
  element.style.whiteSpace = "normal";
  element.textContent = ` ${text} `;
  return element;
}

for (const element of document.querySelectorAll("[data-missing]")) {
  const whole = element.closest("video, audio, picture") ?? element;
  whole.before(notice(element.dataset.missing));
  if (!whole.matches("[src]") && !whole.querySelector("[src]")) whole.style.display = "none";
}

// KaTeX marks a faulty formula, and prints a command that it does not know in its error colour.
for (const element of document.querySelectorAll('.math:has(.katex-error, [mathcolor="#cc0000"])')) {
  try {
    const displayMode = element.classList.contains("display");
    katex.renderToString(element.dataset.latex, { displayMode, strict: false });
  } catch (error) {
    element.after(notice(`This formula cannot be typeset. ${error.rawMessage ?? error.message}.`));
  }
}
