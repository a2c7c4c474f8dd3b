// One user or one group. Either is seen with one of the other: a user in a group.
import { get } from "./api.js";
import { h, link, shortName, show } from "./dom.js";
import { ladder } from "./ladder.js";
import { describeGroup } from "./live.js";
import { machines } from "./machines.js";
import { radio } from "./radio.js";
import { signList } from "./signs.js";

// chooser offers the first choices, and takes any other ID as text.
function chooser(title, chosen, choices, choose) {
  const typed = h("input", {
    "aria-label": `${title}, by ID`, placeholder: "sip:name@example.org", hidden: Boolean(chosen),
    onchange: () => choose(typed.value.trim()),
  });
  const ids = [...new Set([...choices, chosen])].filter(Boolean);
  const select = h("select", {
    "data-key": "choice",
    onchange() {
      typed.hidden = Boolean(select.value);
      if (select.value) choose(select.value);
    },
  }, ids.map((id) => h("option", { value: id, selected: id === chosen }, id)), h("option", { value: "" }, "Another…"));
  return [h("label", title, select), typed];
}

export function detailPage({ name: kind, parameters, left, changed }) {
  const other = kind === "user" ? "group" : "user";
  const id = parameters[kind] ?? "";
  const [about, signs, choice] = [h("span"), h("div.standing"), h("div.choice")];
  const parts = { radio: radio(changed), ladder: ladder(kind, left), machines: machines() };
  const body = h("div", { hidden: true }, parts.radio.element, signs, h("div.columns.wide-right", parts.ladder.element, parts.machines.element));

  function choose(chosen) {
    parameters[other] = chosen;
    history.replaceState(null, "", link(kind, parameters));
    changed();
  }

  return {
    element: h("div",
      h("div.heading", h("div", h("h1", shortName(id)), h("p.hint", h("span.id", id), " · ", about)), choice), body),
    search: () => ({ search: id }),
    async refresh({ overview, revision }) {
      const asked = parameters[other];
      const detail = await get(kind, parameters).catch((error) => {
        body.hidden ||= asked !== body.dataset.shown; // or the buttons would act for someone else
        throw error;
      });
      if (asked !== parameters[other]) return;
      // The daemon's default may change with the next emergency, and the buttons must not.
      body.dataset.shown = parameters[other] = detail[other];
      body.hidden = false;
      const entry = overview[`${kind}s`].entries.find((e) => e.id === detail[kind]);
      about.textContent = entry?.type ? `group · ${describeGroup(entry)}` : kind === "user" ? "radio user" : "group";
      const isAbove = (sign) => overview.alarms.some((a) => a.shows === sign.shows && a.group === sign.group && a.by === sign.by);
      const rest = entry?.signs.filter((sign) => !isAbove(sign));
      show(signs, { ...entry, signs: rest }, (shown) => shown.signs?.length > 0 && signList(shown));
      show(choice, [detail[other], detail.choices], () => [
        chooser(kind === "user" ? "In group" : "With user", detail[other], detail.choices, choose),
        detail.radio && h("a", { href: link(other, { user: detail.user, group: detail.group }), "data-key": "other" }, `Open ${shortName(detail[other])}`),
      ]);
      for (const part of Object.values(parts)) part.update(detail, revision);
    },
  };
}
