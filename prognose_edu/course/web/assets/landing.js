// Keep a link's target in view while formulas, fonts and explorers above it find their size.

let stopLanding = () => {};

function land() {
  stopLanding();
  const target = document.getElementById(fragment());
  if (!target) return;
  for (let fold = target; (fold = fold.parentElement.closest("details")); ) fold.open = true;
  let height, place;
  const show = () => {
    target.scrollIntoView();
    [height, place] = [document.body.offsetHeight, scrollY];
  };
  const watcher = new ResizeObserver(show);
  const listening = new AbortController();
  stopLanding = () => (watcher.disconnect(), listening.abort());
  show();
  watcher.observe(document.body);
  // Once the reader does anything, the place is theirs. A scroll bar gives no other sign.
  const { signal } = listening;
  for (const kind of ["wheel", "pointerdown", "keydown"]) addEventListener(kind, stopLanding, { signal });
  const scrolledAway = () => document.body.offsetHeight === height && scrollY !== place;
  addEventListener("scroll", () => scrolledAway() && stopLanding(), { signal });
}

function fragment() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return "";
  }
}

// After Back or a reload, the browser returns to where the reader was.
if (!["reload", "back_forward"].includes(performance.getEntriesByType("navigation")[0]?.type)) land();
addEventListener("click", ({ target }) => {
  if (target.closest?.('a[href^="#"]')) setTimeout(land);
});
