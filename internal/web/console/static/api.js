// The daemon's API, with its token and its stream.
import { query } from "./dom.js";

const patience = 8000;
// The daemon writes to a quiet stream every 15 s.
const silence = 40000;

// A request fails with the daemon's Refusal, or with NoAnswer.
export class Refusal extends Error {}
export class NoAnswer extends Error {}

let token = sessionStorage.getItem("token") ?? "";
let asking;

function askForToken() {
  const dialog = document.getElementById("token");
  const form = dialog.querySelector("form");
  const input = form.querySelector("input");
  asking ??= new Promise((resolve) => {
    form.querySelector("p").textContent = token && "The daemon refused that token.";
    dialog.oncancel = (event) => event.preventDefault();
    form.onsubmit = (event) => {
      event.preventDefault();
      // A header is bytes, each written as one character.
      token = String.fromCharCode(...new TextEncoder().encode(input.value.trim()));
      sessionStorage.setItem("token", token);
      form.reset();
      dialog.close();
      asking = undefined;
      resolve();
    };
    dialog.showModal();
  });
  return asking;
}

// open asks for the token until it is accepted. Each try gets a signal of its own.
async function open(path, { headers, signal = () => AbortSignal.timeout(patience), ...options }) {
  for (;;) {
    await asking;
    const sent = token;
    const authorization = sent ? { Authorization: `Bearer ${sent}` } : {};
    const response = await fetch(`v1/${path}`, { ...options, signal: signal(), cache: "no-store", headers: { ...headers, ...authorization } });
    if (response.ok) return response;
    if (response.status === 401) {
      if (sent === token) await askForToken();
    } else if (response.headers.get("Content-Type") === "application/problem+json") {
      throw new Refusal((await response.json()).detail);
    } else {
      throw new Error(`${response.status} ${response.statusText}`); // from a proxy
    }
  }
}

async function request(path, options) {
  try {
    return await (await open(path, options)).json();
  } catch (error) {
    throw error instanceof Refusal ? error : new NoAnswer(error.message);
  }
}

export const get = (path, parameters = {}, options = {}) => request(path + query(parameters), options);

export const post = (path, body) => request(path, { method: "POST", body: JSON.stringify(body), headers: { "Content-Type": "application/json" } });

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// follow gives each batch of a stream's events, as JSON texts, to onEvents until
// stop is aborted, and resumes after a break. EventSource could not send the token.
export async function follow(parameters, stop, onEvents, onBreak = () => {}) {
  const headers = {};
  while (!stop.aborted) {
    // A browser has six connections for all its tabs, so a hidden one holds none.
    if (!document.hidden) {
      const connection = new AbortController();
      const end = () => connection.abort();
      document.addEventListener("visibilitychange", end, { signal: connection.signal });
      stop.addEventListener("abort", end, { signal: connection.signal });
      try {
        const response = await open(`stream${query(parameters)}`, { headers, signal: () => connection.signal });
        await readEvents(response, end, (id, events) => {
          headers["Last-Event-ID"] = id;
          onEvents(events);
        });
      } catch {
        // Whether the daemon is lost is for the next request to find out.
      }
      end();
      onBreak();
    }
    await sleep(1000);
  }
}

async function readEvents(response, end, onBatch) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ; ) {
    const watchdog = setTimeout(end, silence);
    const { value, done } = await reader.read().finally(() => clearTimeout(watchdog));
    if (done) return;
    const blocks = (rest + value).split("\n\n");
    rest = blocks.pop();
    const lines = blocks.flatMap((block) => block.split("\n"));
    const field = (name) => lines.filter((line) => line.startsWith(name)).map((line) => line.slice(name.length));
    if (blocks.length) onBatch(field("id: ").at(-1), field("data: "));
  }
}
