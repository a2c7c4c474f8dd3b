// Building the page. A string is always a text node, so nothing that a peer wrote becomes markup.

const present = (children) => children.flat(Infinity).filter(Boolean);

// h("a.button", {href, onclick}, ...children). Children that are falsy are left out.
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

const shown = new WeakMap();

// show renders data into an element unless it is there already. The focus goes
// back to the element with the same data-key.
export function show(element, data, render) {
  const text = JSON.stringify(data);
  if (shown.get(element) === text) return;
  shown.set(element, text);
  const focused = element.contains(document.activeElement) && document.activeElement.dataset.key;
  element.replaceChildren(...present([render(data)]));
  if (focused) element.querySelector(`[data-key="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}

// facts lists the pairs that have a value.
export function facts(pairs) {
  return h("dl", Object.entries(pairs).map(([name, value]) => value && [h("dt", name), h("dd", value)]));
}

export const listing = (text) => h("pre", { tabindex: 0 }, text);

export const card = (title, ...content) => h("section.card", { "aria-label": title }, h("h2", title), content);

const sheet = document.getElementById("sheet");
sheet.querySelector("button").addEventListener("click", () => sheet.close());
sheet.addEventListener("click", (event) => event.target === sheet && sheet.close());

export function openSheet(title, ...content) {
  sheet.querySelector("h2").textContent = title;
  sheet.lastElementChild.replaceChildren(...present(content));
  sheet.showModal();
}

// query leaves out what is empty.
export function query(parameters) {
  const text = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)));
  return text && `?${text}`;
}

export const link = (page, parameters) => `#/${page}${query(parameters)}`;

// shortName is the user part of an ID.
export const shortName = (id) => id.replace(/^(sips?|tel):/, "").replace(/@.*/, "");

// label turns imminent-peril into "Imminent peril". A word with no vowel is an abbreviation.
export function label(name) {
  const words = name.replace(/[-_]/g, " ").replace(/\b[^aeiouy\s]+\b/g, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
