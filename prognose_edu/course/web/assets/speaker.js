// Keep the speaker's window and the hall in step. The window's preview is this page again, in a
// frame. Messages pass between the two even when the slides are opened from a disk.

// The window has no style sheet for KaTeX, so its notes get each formula once, as MathML.
for (const twin of document.querySelectorAll(".notes .katex-html")) twin.remove();

const isPreview = new URLSearchParams(location.search).has("postMessageEvents");
const places = () => [...document.querySelectorAll(".explorer")];
let partner = isPreview ? parent.opener : null;
let leads = !isPreview; // Only the side that was used last tells the other, so nothing echoes.

async function tell(element) {
  const { values, placed } = (await explorers).get(element) ?? {};
  if (placed) partner?.postMessage({ explorer: places().indexOf(element), values, placed }, "*");
}

for (const use of ["pointerdown", "keydown", "input"]) addEventListener(use, () => (leads = true), true);
addEventListener("shown", ({ target }) => leads && tell(target));

addEventListener("message", async ({ data, source }) => {
  if (data?.preview && source.parent.opener === window) {
    partner = source;
    places().forEach(tell);
  } else if (data?.values && source === partner) {
    const explorer = (await explorers).get(places()[data.explorer]);
    leads = false;
    if (explorer) Object.assign(explorer, { placed: data.placed }).set(data.values);
  } else if (isPreview && source === parent && typeof data === "string") {
    // The window hands its keys on by their codes, which differ by browser and keyboard.
    const { method, args } = JSON.parse(data);
    const by = { 61: 1, 107: 1, 171: 1, 187: 1, 109: -1, 173: -1, 189: -1 }[args?.[0]];
    if (method === "triggerKey" && by) step(null, by);
  }
});

if (isPreview) partner?.postMessage({ preview: true }, "*");
