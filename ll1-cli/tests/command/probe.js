// Measures the report as a browser has laid it out, and leaves the result in the page as JSON.
const all = (selector) => [...document.querySelectorAll(selector)];

function luminance(colour) {
  const linear = (c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
  const [r, g, b] = colour.match(/[\d.]+/g).map((c) => linear(c / 255));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

// Below the contrast that WCAG asks of text.
function isFaint(ink, paper) {
  const [dark, light] = [ink, paper].map(luminance).sort((a, b) => a - b);
  return (light + 0.05) / (dark + 0.05) < 4.5;
}

function paperOf(element) {
  const colour = getComputedStyle(element).backgroundColor;
  return colour === "rgba(0, 0, 0, 0)" ? paperOf(element.parentElement) : colour;
}

const target = (link) => link.getAttribute("href") ?? link.getAttribute("xlink:href");
const boxes = all("g.terminal, g.nonterminal").map((g) => [g.querySelector("text"), g.querySelector("rect")]);
const link = document.querySelector("svg a");
link.dispatchEvent(new MouseEvent("click", { bubbles: true }));

const output = document.createElement("output");
output.textContent = JSON.stringify({
  diagrams: all("article svg").filter((svg) => svg.getBoundingClientRect().height > 20).length,
  explanations: all("pre.error").filter((pre) => pre.textContent.includes("example:")).length,
  hasMarkedConflicts: all("#table .conflict").length > 0,
  hasScriptTerminal: boxes.some(([text]) => text.textContent.trim() === "<" + "script>"),
  foreignElements: all("main script, main img, article b").length,
  brokenLinks: all("a").filter((a) => !document.getElementById(target(a).slice(1))).length,
  followsDiagramLink: location.hash === target(link),
  labelsOutsideBoxes: boxes.filter(([text, rect]) => text.getBBox().width > rect.getBBox().width).length,
  faintTexts:
    boxes.filter((pair) => isFaint(...pair.map((part) => getComputedStyle(part).fill))).length +
    all("p, a[href], h3, td, th, code, pre, .badge").filter((e) => isFaint(getComputedStyle(e).color, paperOf(e))).length,
  scrollsSideways: document.documentElement.scrollWidth > window.innerWidth,
  isDark: luminance(paperOf(document.body)) < 0.5,
});
document.body.append(output);
