// The search box of the glossary and the reference.

document.querySelector(".search input")?.addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\s+/);
  const entries = [...document.querySelectorAll(".entry")];
  for (const entry of entries) {
    const parts = entry.querySelectorAll("h3 a, :scope > p, :scope > dt, :scope > dd, [lang=de]");
    const text = [...parts].map((part) => part.textContent).join(" ").toLowerCase();
    entry.hidden = !words.every((word) => text.includes(word));
  }
  const found = entries.filter((entry) => !entry.hidden).length;
  document.querySelector(".search [role=status]").textContent = target.value && `${found} found`;
});
