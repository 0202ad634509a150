// The sidebar and the search of a site that site.rep wrote.
//
// pages.js has set `pages` to a list of [depth, file, title]. terms.js, which is loaded for the
// first search, passes showTerms a list of [address, text]. They are scripts, not JSON, because a
// page that is opened from a folder may not fetch.
"use strict";

const MOST_RESULTS = 50;
const [menu, sidebar, search, found] =
  ["menu", "pages", "search", "found"].map(name => document.getElementById("site:" + name));

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// The sidebar

function pageTree() {
  const open = [{depth: 0, children: []}];
  for (const [depth, file, title] of pages.slice(1)) {
    while (open.at(-1).depth >= depth) open.pop();
    const page = {depth, file, title, children: []};
    open.at(-1).children.push(page);
    open.push(page);
    if (file === document.body.dataset.page) open.forEach(outer => outer.isOpen = true);
  }
  return open[0].children;
}

function headingList() {
  const items = [...document.querySelectorAll("main > h2[id]")].map(heading =>
    element("li", {}, element("a", {href: "#" + heading.id}, heading.textContent)));
  return element("ul", {className: "headings"}, ...items);
}

// The pages under a closed one are made when it is first opened.
function addFolding(item, page) {
  const button = element("button", {ariaLabel: page.title}, "›");
  let list;
  const show = isOpen => {
    if (isOpen) list ??= item.appendChild(pageList(page.children));
    if (list) list.hidden = !isOpen;
    button.ariaExpanded = isOpen;
  };
  button.onclick = () => show(button.ariaExpanded !== "true");
  item.append(button);
  show(Boolean(page.isOpen));
}

function pageList(siblings) {
  return element("ul", {}, ...siblings.map(page => {
    const link = element("a", {href: page.file}, page.title), item = element("li", {}, link);
    if (page.file === document.body.dataset.page) {
      link.ariaCurrent = "page";
      item.append(headingList());
    }
    if (page.children.length) addFolding(item, page);
    return item;
  }));
}

function revealCurrent() {
  const place = sidebar.querySelector("[aria-current]")?.getBoundingClientRect();
  if (place && place.bottom > innerHeight * 0.7) sidebar.scrollTop += place.top - innerHeight / 3;
}

function showMenu(isShown) {
  menu.ariaExpanded = document.body.classList.toggle("shows-menu", isShown);
  if (isShown) revealCurrent();
}

// The search

const folded = text => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
const withoutNumber = text => text.replace(/^[\dA-Z]+(\.\d+)+ |^\d+ |\(\d\w*\)$/g, "");
const entryOf = (address, text, place) =>
  ({address, text, place, key: folded(text), name: folded(withoutNumber(text))});
const entries = pages.map(([, file, title]) => entryOf(file, title, ""));

function showTerms(terms) {
  const titles = new Map(pages.map(([, file, title]) => [file, title]));
  for (const [address, text] of terms) {
    const title = titles.get(address.split("#")[0]);
    if (title !== undefined) entries.push(entryOf(address, text, title));
  }
  if (document.activeElement === search) showResults();
}

// The whole name is best, then its start, then the start of a word. Pages come before the rest.
function rank(entry, query) {
  const fit = entry.name === query ? 0 : entry.name.startsWith(query) ? 1 :
    entry.name.includes(" " + query) ? 2 : 3;
  return fit * 2 + (entry.place ? 1 : 0);
}

function results(query) {
  const words = query.split(" "), seen = new Set();
  return entries.filter(entry => words.every(word => entry.key.includes(word)))
    .sort((a, b) => rank(a, query) - rank(b, query) || a.name.length - b.name.length)
    .filter(({name, address}) => seen.size < seen.add(address.split("#")[0] + name).size)
    .slice(0, MOST_RESULTS);
}

function showResults() {
  const query = folded(search.value).trim().replace(/\s+/g, " ");
  const links = !query ? [] : results(query).map(({address, text, place}) =>
    element("a", {href: address}, text, element("small", {}, place)));
  found.replaceChildren(...links.length ? links : [element("p", {}, found.dataset.nothing)]);
  found.hidden = !query;
}

function keyInSearch(event) {
  const stops = [search, ...found.querySelectorAll("a")], at = stops.indexOf(event.target);
  const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
  if (step) {
    stops[at + step]?.focus();
    event.preventDefault();
  } else if (event.key === "Enter" && at === 0 && !event.isComposing) {
    stops[1]?.click();
  }
}

function keyInPage(event) {
  if (event.key === "Escape") {
    found.hidden = true;
    showMenu(false);
    document.activeElement.blur();
  } else if (event.target === search || found.contains(event.target)) {
    keyInSearch(event);
  } else if (event.key === "/" && !event.ctrlKey && !event.metaKey) {
    search.focus();
    event.preventDefault();
  }
}

sidebar.replaceChildren(pages.length > 1 ? pageList(pageTree()) : headingList());
revealCurrent();
for (const heading of document.querySelectorAll("main :is(h2, h3, h4, h5, h6)[id]"))
  heading.append(element("a", {href: "#" + heading.id, className: "permalink"}, "#"));

search.addEventListener("focus", () => document.head.append(element("script", {src: "terms.js"})),
                        {once: true});
search.oninput = search.onfocus = showResults;
document.onkeydown = keyInPage;
document.onclick = ({target}) => {
  if (target !== search) found.hidden = true;
  if (target === menu) showMenu(menu.ariaExpanded !== "true");
  else if (!sidebar.contains(target) || target.closest("a")) showMenu(false);
};
