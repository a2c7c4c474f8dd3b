// Times that run, by the daemon's clock and not the browser's.
import { h } from "./dom.js";

let ahead = 0;

export function setClock(now) {
  ahead = Date.parse(now) - Date.now();
}

const two = (n) => String(n).padStart(2, "0");

function length(milliseconds) {
  const s = Math.max(0, Math.round(milliseconds / 1000));
  const [hours, minutes] = [Math.floor(s / 3600), Math.floor(s / 60) % 60];
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(s % 60)}`;
}

function tick(element) {
  const passed = Date.now() + ahead - Date.parse(element.dateTime);
  element.textContent = length(element.classList.contains("left") ? -passed : passed);
  return element;
}

setInterval(() => document.querySelectorAll("time.running").forEach(tick), 500);

export const elapsed = (since) => tick(h("time.running", { datetime: since }));

export const countdown = ({ name, deadline }) =>
  h("span.countdown", `${name} `, tick(h("time.running.left", { datetime: deadline })), " left");

// timeOfDay has the date too, unless that is today.
export function timeOfDay(time) {
  const date = new Date(time);
  const day = date.toDateString() === new Date().toDateString() ? "" : `${date.toLocaleDateString([], { dateStyle: "medium" })}, `;
  return day + date.toLocaleTimeString([], { hourCycle: "h23" });
}
