"""A lecturer's own lesson, and what the tests of pages and slides ask of the browser."""

import re
import sys
from contextlib import contextmanager

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from support.lab import free_port, serving

EXPLORER = """import prognose_edu as pe
explorer = pe.widgets.ShiftExplorer()
explorer.task(1, use={"shift": [0, 1, 2], "horizon": [4, 8]}, variable="unemployment")
explorer.task(2)
explorer"""
GUESS = """**Make a guess.** Which is larger?

- (a) The MAE
- (b) The RMSE

<details><summary>Answer</summary>

**(b)** Squares weigh large errors more.

</details>"""


def task(number, answer="It fits."):
    fold = f"<details><summary>Answer</summary>\n\n{answer}\n\n</details>"
    return f"**Try this {number}.** Move it.\n\n{fold}"


def code(source, **more):
    return new_code_cell(source, **more)


def notebook(*cells):
    """The bytes of a notebook. Text stands for a Markdown cell."""
    cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    return nbformat.writes(new_notebook(cells=cells, metadata=kernel)).encode()


def write(path, *cells):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(notebook(*cells))
    return path


@contextmanager
def offline_page(browser, width=1280, height=720, **screen):
    """A tab that reaches only files and this machine. Asking for more, or any error, is a fault."""
    page = browser.new_page(viewport={"width": width, "height": height}, **screen)
    page.set_default_timeout(120_000)
    faults = []
    page.context.route(
        re.compile(r"^https?://(?!127\.0\.0\.1:)"),
        lambda route: (faults.append(route.request.url), route.abort()),
    )
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("requestfailed", lambda r: "FILE_NOT_FOUND" in r.failure and faults.append(r.url))
    try:
        yield page
    finally:
        page.close()
    assert not faults, faults


def visit(page, address):
    page.goto(address if isinstance(address, str) else address.as_uri())
    page.wait_for_selector("body[data-ready]", state="attached")


def settle(page):
    """Wait until every explorer shows the state of its controls."""
    page.wait_for_function("!document.querySelector('[aria-busy=true]')")


def go_to(page, selector):
    """Turn to the first slide that has such an element, and return it once it is live."""
    page.locator(f"{selector} .knobs > *").first.wait_for(state="attached")
    page.evaluate(
        "s => Reveal.slide(Reveal.getIndices(document.querySelector(s).closest('section')).h)",
        selector,
    )
    settle(page)
    return page.locator("section.present")


@contextmanager
def presenting(home, *arguments):
    """Run ``prognose-edu present`` and yield the address that it prints."""
    port = free_port()
    command = [sys.executable, "-m", "prognose_edu", "present", *map(str, arguments)]
    with serving(
        [*command, f"--port={port}", "--no-browser"], f"http://127.0.0.1:{port}/login", home
    ):
        log = (home / "server.log").read_text(encoding="utf-8", errors="replace")
        yield re.search(rf"http://127\.0\.0\.1:{port}/\S*\w{{32}}\S*", log)[0]


@contextmanager
def lecture(browser, home, *arguments, **screen):
    """Yield a tab and the address of ``present``.

    The tab closes first: a page that is still loading when its server stops reports an error.
    """
    with presenting(home, *arguments) as address, offline_page(browser, **screen) as page:
        yield page, address


_FAULTS = """async () => {
    await explorers;
    await new Promise(go => setTimeout(go));
    while (document.querySelector('[aria-busy=true]')) await new Promise(go => setTimeout(go, 5));
    const slide = Reveal.getCurrentSlide(), faults = [];
    const within = (box, room) => box.left >= room.left - 2 && box.right <= room.right + 2
        && box.top >= room.top - 12 && box.bottom <= room.bottom + 12;
    const screen = {left: 0, top: 12, right: 1280, bottom: 708};
    const body = slide.querySelector('.body');
    if (body.scrollHeight > body.clientHeight + 1) faults.push('too tall');
    const walker = document.createTreeWalker(slide, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const text = walker.currentNode, parent = text.parentElement, range = new Range();
        if (!text.data.trim() || !parent.checkVisibility()) continue;
        if (parent.closest('.katex-mathml, option')) continue;
        range.selectNode(text);
        const inFormula = parent.closest('.katex');
        const piece = inFormula ? parent.closest('.katex-base') ?? parent : range;
        if (!within(piece.getBoundingClientRect(), screen)) faults.push(`outside: ${text.data}`);
        const size = parseFloat(getComputedStyle(inFormula ?? parent).fontSize);
        if (size * parent.currentCSSZoom < 24) faults.push(`small: ${text.data}`);
    }
    for (const each of slide.querySelectorAll('.body :is(img, input, select, button)')) {
        const box = each.getBoundingClientRect();
        if (!within(box, screen)) faults.push(`outside: ${each.tagName}`);
        await each.decode?.();
        const least = Math.min(250, 1100 * each.naturalHeight / each.naturalWidth);
        if (box.height < least) faults.push('small picture');
    }
    if (slide.querySelector('.katex-error, .error')) faults.push(slide.innerText);
    const picture = slide.querySelector('.explorer img');
    const {offsetWidth: w, offsetHeight: h, naturalWidth, naturalHeight} = picture ?? {};
    return {
        faults: faults.slice(0, 3), number: Reveal.getIndices().h + 1, kind: slide.dataset.kind,
        text: slide.innerText, last: Reveal.isLastSlide() && !Reveal.availableFragments().next,
        picture: picture ? [Math.min(h, w * naturalHeight / naturalWidth), naturalWidth] : null,
        unfolded: !!slide.querySelector('.fragment.visible'),
        continued: 'continued' in slide.dataset,
    };
}"""


LEAST_HEIGHT = 440
"""Of an explorer's picture on a slide of ours, with the question and the answer in view."""


def steps_of(page):
    """Press a clicker's key to the end. Yield what each step shows, with its faults."""
    for _ in range(500):
        yield (step := page.evaluate(_FAULTS))
        if step["last"]:
            return
        page.keyboard.press("PageDown")
    raise AssertionError("The slides have no end.")


def turn_every_slide(page):
    return list(steps_of(page))


def faults_of_a_written_slide(step):
    """Ours must do more than a lecturer's: each fits whole, and an explorer stays large."""
    faults = list(step["faults"])
    if step["continued"]:
        faults.append("the slide before did not fit, and is continued here")
    if step["picture"] and step["picture"][0] < LEAST_HEIGHT:
        faults.append(f"the picture is {step['picture'][0]:.0f} high, not {LEAST_HEIGHT}")
    return faults


def faults_in(steps):
    return {step["number"]: step["faults"] for step in steps if step["faults"]}
