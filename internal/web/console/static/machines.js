// Every machine of a role with its present state, and the diagram of the chosen one.
import { countdown } from "./clock.js";
import { facts, h, listing, openSheet, shortName, show } from "./dom.js";
import { signWord } from "./signs.js";

// The daemon draws the diagrams, and escapes what the tables say.
const trusted = globalThis.trustedTypes?.createPolicy("diagram", { createHTML: (svg) => svg });

export const position = (row) => `${row.file}:${row.line}:${row.column}`;

export function openRow(title, row, { basis } = {}) {
  openSheet(title,
    facts({ Clause: row.clause, Assumed: row.assumed, Row: h("code", row.row ?? position(row)), Basis: basis }),
    row.text ? listing(row.text) : h("p.hint", "The tables in force no longer have this row at this place."));
}

function draw(machine) {
  const parsed = new DOMParser().parseFromString(trusted?.createHTML(machine.svg) ?? machine.svg, "image/svg+xml");
  const svg = document.importNode(parsed.documentElement, true);
  for (const group of svg.querySelectorAll("g.row")) {
    const row = machine.rows.find((r) => r.line === Number(group.dataset.line));
    const { from, to } = group.closest(".edge").dataset;
    const open = () => openRow(`${machine.name}: ${from || "any state"} → ${to || "the same"}`, row, machine);
    group.setAttribute("tabindex", 0);
    group.setAttribute("role", "button");
    group.addEventListener("click", open);
    group.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      open();
    });
  }
  return svg;
}

function light(svg, state) {
  for (const box of svg.querySelectorAll("g.state")) {
    const lit = box.dataset.state === state?.name;
    box.setAttribute("aria-current", lit);
    box.dataset.shows = (lit && state.shows) || "";
    box.querySelector("text").textContent = box.dataset.state + (lit ? " ◀" : "");
  }
  for (const edge of svg.querySelectorAll("g.edge")) edge.classList.toggle("arriving", edge.dataset.to === state?.name);
}

export function machines() {
  const [scope, chips, timers, diagram] = [h("span.hint"), h("div.chips"), h("p.timers"), h("div.diagram")];
  const element = h("section.card", { "aria-label": "Machines" }, h("header", h("h2", "Machines"), scope), chips, timers, diagram);
  let chosen;

  function update(detail, revision) {
    const all = revision.machines.filter((m) => m.role === detail.role);
    const stateOf = (m) => m.states.find((s) => s.name === detail.states[m.name]);
    const current = all.find((m) => m.name === chosen) ?? all.find((m) => m.states.some((s) => s.shows === "emergency")) ?? all[0];
    const chip = (m) => {
      const state = stateOf(m) ?? { name: "" };
      const onclick = () => {
        chosen = m.name;
        update(detail, revision);
      };
      return h("button.chip", {
        onclick, "data-key": m.name, "aria-pressed": String(m === current), "data-shows": state.shows, "data-moved": state.name !== m.initial,
        title: [`${m.title}, per ${m.per}`, state.title, state.shows && signWord(state.shows)].filter(Boolean).join(": "),
      }, h("span", m.name), " ", h("b", state.name));
    };
    scope.textContent = [`${detail.role} role`, detail.user && `for ${shortName(detail.user)}`].filter(Boolean).join(", ");
    show(chips, [revision.hash, detail.states, current?.name], () => all.map(chip));
    show(timers, detail.timers ?? [], (running) => running.map(countdown));
    show(diagram, [revision.loaded, detail.role, current?.name], () => current && draw(current));
    if (current) light(diagram, stateOf(current));
  }

  return { element, update };
}
