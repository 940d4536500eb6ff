// The search box of the glossary and the reference.

const withoutMarks = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "");
const plain = (text) => text.normalize("NFC").toLowerCase().replace(/['’]/g, "").replaceAll("ß", "ss");
const spelledOut = (text) => withoutMarks(text.replace(/[äöü]/g, "$&e"));

// A text in each spelling that a reader may type: ö as oe and as o, and a compound as one word.
function spellings(text) {
  const joined = plain(text).replace(/\p{Pd}/gu, "");
  return `${spelledOut(joined)} ${withoutMarks(joined)}`;
}

document.querySelector(".search input")?.addEventListener("input", ({ target }) => {
  const words = spelledOut(plain(target.value)).split(/[\s\p{Pd}]+/u);
  const entries = [...document.querySelectorAll(".entry")];
  for (const entry of entries) {
    const parts = entry.querySelectorAll("h3 a, :scope > p, :scope > dt, :scope > dd, [lang=de]");
    const text = spellings([...parts].map((part) => part.textContent).join(" "));
    entry.hidden = !words.every((word) => text.includes(word));
  }
  const found = entries.filter((entry) => !entry.hidden).length;
  document.querySelector(".search [role=status]").textContent = target.value && `${found} found`;
});
