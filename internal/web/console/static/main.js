// Chooses the page, and keeps it fresh.
//
// A page is {element, search(), refresh(state)}. Its search goes into the request
// for the overview, and refresh gets that overview, the tables and their revision.
import { NoAnswer, Refusal, follow, get, sleep } from "./api.js";
import { setClock, timeOfDay } from "./clock.js";
import { detailPage } from "./detail.js";
import { h, show } from "./dom.js";
import { livePage } from "./live.js";
import { showAlarms } from "./signs.js";
import { tablesPage } from "./tables.js";

// Without news on the stream, this finds a reload, or a daemon that hangs.
const pollEvery = 3000;
const leastPause = 200;

const pages = new Map([["user", detailPage], ["group", detailPage], ["tables", tablesPage]]);
const main = document.querySelector("main");
const trouble = h("p.trouble", { role: "alert" });

let page, leaving, revision, heard, wake;

function route(event) {
  const [, name, parameters] = location.hash.match(/^#?\/?([^?]*)\??(.*)/s);
  leaving?.abort();
  leaving = new AbortController();
  page = (pages.get(name) ?? livePage)({
    name, parameters: Object.fromEntries(new URLSearchParams(parameters)), left: leaving.signal, changed: () => wake(),
  });
  showTrouble("");
  main.replaceChildren(trouble, page.element);
  for (const a of document.querySelectorAll("#top nav a")) {
    a.ariaCurrent = (a.hash === "#/tables") === (name === "tables") ? "page" : null;
  }
  if (event) {
    main.focus({ preventScroll: true });
    scrollTo(0, 0);
    wake();
  }
}

const showTrouble = (text) => show(trouble, text, () => text);

function showLink(lost) {
  const banner = document.getElementById("lost");
  const age = heard ? `What is shown is from ${timeOfDay(heard)}, and may be wrong. ` : "";
  banner.hidden = !lost;
  show(banner, lost, () => lost && [h("strong", "The daemon does not answer. "), age, "Trying again."]);
  document.body.classList.toggle("lost", lost);
  document.getElementById("link").textContent = lost ? "Not connected" : "Connected";
}

async function refresh(current) {
  try {
    const tables = await get("tables");
    const overview = await get("overview", current.search());
    if (revision?.loaded !== tables.loaded) revision = { ...(await get("revision")), loaded: tables.loaded };
    heard = Date.now();
    showLink(false);
    setClock(overview.now);
    showAlarms(overview);
    if (current === page) await current.refresh({ overview, tables, revision });
    showTrouble("");
  } catch (error) {
    if (error instanceof NoAnswer) showLink(true);
    else if (!(error instanceof Refusal)) reportError(error);
    if (current === page) showTrouble(error instanceof NoAnswer ? "" : error.message);
  }
}

// However busy the stream, one refresh runs at a time, and a slow one earns the daemon a longer rest.
async function keepFresh() {
  for (;;) {
    const news = new Promise((resolve) => (wake = resolve));
    const began = performance.now();
    await refresh(page);
    await sleep(Math.min(Math.max(leastPause, 2 * (performance.now() - began)), 1000));
    await Promise.race([news, sleep(pollEvery)]);
  }
}

addEventListener("hashchange", route);
route();
keepFresh();
follow({ type: "transition,notice" }, new AbortController().signal, () => wake(), () => wake());
