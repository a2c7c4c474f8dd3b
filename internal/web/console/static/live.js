// The groups and the radio users. The daemon searches, sorts and pages them.
import { count, h, link, shortName, show } from "./dom.js";
import { signList } from "./signs.js";

export function describeGroup({ type, controller, members = 0 }) {
  return `${type} · ${controller ? `controlled by ${controller}` : count(members, "member")}`;
}

function row(kind, entry) {
  return h("li.entry", { "data-shows": entry.signs[0]?.shows },
    h("a", { href: link(kind, { [kind]: entry.id }), "data-key": entry.id },
      h("strong", shortName(entry.id)), " ", h("span.id", entry.id)),
    entry.type && h("span.kind", describeGroup(entry)),
    entry.signs.length > 0 && signList(entry));
}

function pager({ from, size, total, entries }, turn) {
  // A disabled button would lose the focus.
  const button = (text, to, possible) =>
    h("button", { "data-key": text, "aria-disabled": String(!possible), onclick: () => possible && turn(to) }, text);
  return total > size && h("div.pager",
    h("span", `${(from + 1).toLocaleString("en")} to ${(from + entries.length).toLocaleString("en")}`),
    button("Previous", Math.max(from - size, 0), from > 0), button("Next", from + size, from + size < total));
}

export function livePage({ parameters, changed }) {
  const search = { search: parameters.search };
  const input = h("input", {
    type: "search", placeholder: "Search groups and radio users", "aria-label": "Search groups and radio users",
    value: search.search, spellcheck: "false",
    oninput() {
      Object.assign(search, { search: input.value, groups_from: 0, users_from: 0 });
      history.replaceState(null, "", link("", { search: input.value }));
      changed();
    },
  });
  const list = (kind, title, none) => {
    const element = h("section.card", { id: `${kind}s`, "aria-label": title });
    const turn = (from) => {
      search[`${kind}s_from`] = from;
      changed();
    };
    const render = (page) => [
      h("header", h("h2", title, " ", h("span.total", page.total.toLocaleString("en"))), pager(page, turn)),
      page.total ? h("ul.entries", page.entries.map((entry) => row(kind, entry))) : h("p.hint", none),
    ];
    return { element, update: (page) => show(element, page, render) };
  };
  const groups = list("group", "Groups", "No group matches.");
  const users = list("user", "Radio users", "No radio user matches. One whom only a pattern names is found by the whole ID.");
  return {
    element: h("div",
      h("div.heading", h("div", h("h1", "Live"), h("p.hint", "Open a group or a user to see its machines and to press its radio's buttons.")), input),
      h("div.columns", groups.element, users.element)),
    search: () => search,
    refresh({ overview }) {
      groups.update(overview.groups);
      users.update(overview.users);
    },
  };
}
