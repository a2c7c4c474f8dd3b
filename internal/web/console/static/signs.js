// What the tables say is in force. Each sign has its own word and shape, besides its colour.
import { countdown, elapsed, timeOfDay } from "./clock.js";
import { count, h, label, link, shortName, show } from "./dom.js";

const words = { "user-emergency": "User in emergency", call: "In call" };

export const signWord = (shows) => words[shows] ?? label(shows);

export const badge = (shows) => h("span.badge", { "data-shows": shows }, signWord(shows));

const named = (id) => h("b", { title: id }, shortName(id));

function particulars({ by, group, since, timers = [] }, withGroup) {
  const who = by && group && h("span", since ? "raised by " : "", named(by));
  const where = withGroup && group && h("span", "in ", named(group));
  return [
    since ? [where, who] : [who, where],
    since && h("span", `since ${timeOfDay(since)} (`, elapsed(since), ")"),
    timers.map(countdown),
  ];
}

// signList shows an entry's signs. A user's say which group they are in.
export function signList({ id, signs, more }) {
  return h("ul.signs",
    signs.map((sign) => h("li", badge(sign.shows), particulars(sign, sign.group !== id))),
    more && h("li", `and ${more} more`));
}

// showAlarms puts the alarms above every page, in the title, and before a screen reader.
export function showAlarms({ alarms, alarm_count: total }) {
  const subject = (sign) => shortName(sign.group ?? sign.by ?? "");
  show(document.getElementById("alarms"), { alarms, total }, () => [
    alarms.map((sign) => {
      const href = sign.group ? link("group", { group: sign.group }) : link("user", { user: sign.by });
      return h("a.alarm", { href, "data-shows": sign.shows, "data-key": sign.shows + href + sign.by },
        badge(sign.shows), h("strong", subject(sign)), particulars(sign));
    }),
    total > alarms.length && h("a.alarm.more", { href: "#/", "data-key": "more" }, `and ${count(total - alarms.length, "more alarm")}`),
  ]);
  const summary = alarms.map((sign) => `${signWord(sign.shows)}: ${subject(sign)}`);
  document.title = total ? `(${total}) ${summary[0]} · iwfd` : "iwfd";
  show(document.getElementById("spoken"), summary, () => summary.join(". "));
}
