// The recent messages between two rails, with the transitions and notices beside them.
import { follow } from "./api.js";
import { timeOfDay } from "./clock.js";
import { facts, h, listing, openSheet, shortName } from "./dom.js";
import { openRow, position } from "./machines.js";

const kept = 300;

function arrow(event, who, message, notes, open) {
  // The controlling function is on the right.
  const rightward = (message.direction === "sent") !== (event.role === "controlling");
  return h(`button.arrow.${rightward ? "right" : "left"}.${event.floor ? "floor" : "sip"}`, { onclick: open },
    h("span.unseen", `${message.direction} `), who, h("b", message.summary), notes.map((note) => [" ", h("span.flag", note)]));
}

function rung(event, withUser, machineOf) {
  const { message, floor, transition, notice } = event;
  const who = withUser && event.user && [h("span.who", shortName(event.user)), " "];
  const place = { Time: timeOfDay(event.time), User: event.user, Group: event.group, Role: event.role };
  const openFields = (title, fields) => () => openSheet(title, facts(place), listing(JSON.stringify(fields, null, 2)));
  if (message) {
    const flags = Object.entries(message.flags ?? {}).map(([name, value]) => `${name}=${value}`);
    return arrow(event, who, message, flags, () =>
      openSheet(message.summary, facts({ ...place, [message.direction === "sent" ? "Sent to" : "Received from"]: message.peer }), listing(message.text)));
  }
  if (floor) return arrow(event, who, floor, floor.talker ? [shortName(floor.talker)] : [], openFields(floor.summary, floor));
  if (notice) return h("button.note.notice", { onclick: openFields(`Notice: ${notice.name}`, notice) }, who, "is told ", h("b", notice.name));
  if (!transition) return h("span.note", event.missed.cause === "restart" ? "The daemon has restarted." : "Some events were missed.");

  const open = () => {
    const machine = machineOf(event);
    const row = machine?.rows.find((r) => position(r) === transition.row && r.clause === transition.clause && r.assumed === transition.assumed);
    openRow(`${transition.table}: ${transition.from} → ${transition.to}, on ${transition.event}`, row ?? transition, machine);
  };
  const shows = machineOf(event)?.states.find((s) => s.name === transition.to)?.shows;
  return h("button.note.transition", { onclick: open, "data-shows": shows },
    who, `${transition.table} `, h("b", `${transition.from} → ${transition.to}`), " ", h("span.clause", transition.clause ?? "assumed"));
}

// The list is one stop for the Tab key, and the arrow keys move within it.
function move(event) {
  const buttons = [...event.currentTarget.querySelectorAll("button")];
  const at = buttons.indexOf(document.activeElement);
  const to = { ArrowUp: at < 0 ? buttons.length - 1 : at - 1, ArrowDown: at + 1, Home: 0, End: buttons.length - 1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  buttons[to]?.focus();
}

export function ladder(kind, left) {
  const list = h("ol.ladder", { tabindex: 0, "aria-label": "Recent messages. The arrow keys move among them.", onkeydown: move });
  const element = h("section.card", { "aria-label": "Messages" },
    h("header", h("h2", "Messages"), h("span.hint", "Open one by a click, or ↑ ↓ and Enter")),
    h("div.rails", h("span", kind === "user" ? "User" : "Members"), h("span", "Controlling function")), list);
  let following, stop, revision;
  left.addEventListener("abort", () => stop?.abort());

  const machineOf = ({ role, transition }) => revision.machines.find((m) => m.role === role && m.name === transition.table);

  function add(events) {
    const atEnd = list.scrollHeight - list.scrollTop - list.clientHeight < 40;
    for (const event of events.slice(-kept)) {
      const content = rung(event, kind === "group", machineOf);
      content.tabIndex = -1;
      list.append(h("li", h("time", { datetime: event.time }, new Date(event.time).toLocaleTimeString([], { hourCycle: "h23" })), h("div", content)));
    }
    while (list.children.length > kept) list.firstChild.remove();
    if (atEnd) list.scrollTop = list.scrollHeight;
  }

  return {
    element,
    update({ role, user, group }, latest) {
      revision = latest;
      const filter = kind === "user" ? { user, group } : { group };
      if (left.aborted || following === JSON.stringify([role, filter])) return;
      following = JSON.stringify([role, filter]);
      stop?.abort();
      stop = new AbortController();
      list.replaceChildren();
      // Between two roles of this daemon, each message is on the stream twice.
      const wanted = (event) => event.missed || (event.role === "controlling") === (role === "controlling");
      follow({ ...filter, recent: 2 * kept }, stop.signal, (texts) => add(texts.map((text) => JSON.parse(text)).filter(wanted)));
    },
  };
}
