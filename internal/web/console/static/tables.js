// The revision in force, the last reload, and the diff from a built-in revision.
import { get } from "./api.js";
import { timeOfDay } from "./clock.js";
import { card, count, facts, h, listing, show } from "./dom.js";

// A comparison may take some seconds, and wait for another.
const patience = 60000;

function lastReload(reload) {
  if (!reload) return h("p.hint", "There has been none since the daemon started. SIGHUP or POST /v1/reload asks for one.");
  const { time, faults, needs_restart: needsRestart } = reload;
  return [
    faults
      ? h("p.failed", `Refused at ${timeOfDay(time)}, with ${count(faults.length, "fault")}. The tables in force did not change.`)
      : h("p", `Taken at ${timeOfDay(time)}.`),
    faults && h("ul.faults", faults.map((f) => h("li", h("code", f.line ? `${f.file}:${f.line}:${f.column}` : f.file), " ", f.message))),
    needsRestart && h("p", `These change only at a restart: ${needsRestart.join(", ")}.`),
  ];
}

export function tablesPage({ changed }) {
  const [inForce, reload, diff] = [h("div"), h("div"), h("div", { id: "diff" })];
  const base = h("select", { onchange: changed });
  let compared;

  async function compare(from, hash) {
    const asked = (compared = `${from} ${hash}`);
    diff.replaceChildren(h("p.hint", "Comparing…"));
    let result;
    try {
      result = listing((await get("diff", { from }, { signal: () => AbortSignal.timeout(patience) })).text);
    } catch (error) {
      result = h("p.failed", `Cannot compare: ${error.message}. `, h("button", { onclick: () => compare(from, hash) }, "Try again"));
    }
    if (asked === compared) diff.replaceChildren(result);
  }

  return {
    element: h("div",
      h("div.heading", h("h1", "Tables")),
      h("div.columns", card("In force", inForce), card("Last reload", reload)),
      h("section.card", { "aria-label": "Difference" }, h("header", h("h2", "Difference in behaviour"), h("label", "From", base)), diff)),
    search: () => ({}),
    refresh({ tables, revision }) {
      show(inForce, [tables, revision.source], () => facts({
        Revision: h("b", tables.name), Title: tables.title, Hash: h("code", tables.hash), Loaded: timeOfDay(tables.loaded), Source: revision.source,
      }));
      show(reload, tables.last_reload ?? null, lastReload);
      const preferred = revision.built_in.find((name) => name !== tables.name);
      show(base, revision.built_in, (names) => names.map((name) => h("option", { selected: name === preferred }, name)));
      if (compared !== `${base.value} ${tables.hash}`) compare(base.value, tables.hash);
    },
  };
}
