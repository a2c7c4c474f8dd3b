// A button for each radio event that the tables declare.
import { Refusal, post } from "./api.js";
import { timeOfDay } from "./clock.js";
import { h, label, shortName, show } from "./dom.js";

export function radio(changed) {
  const [title, buttons, outcome] = [h("h2"), h("div.buttons"), h("p.outcome", { role: "status" })];
  const withAlert = h("input", { type: "checkbox" });
  const originator = h("input", { placeholder: "sip:name@example.org", spellcheck: "false" });
  const element = h("section.card.radio", { "aria-label": "Radio" },
    h("header", title, h("div.options", h("label", withAlert, "With alert"), h("label", "Cancel the alert of", originator))),
    buttons, outcome);
  let place;

  async function send(event, name) {
    const body = { event: event.name, ...place };
    if (event.with_alert && withAlert.checked) body.with_alert = true;
    if (event.originated_by && originator.value.trim()) body.originated_by = originator.value.trim();
    try {
      await post("events", body);
      report(`${name}: taken at ${timeOfDay(Date.now())}.`);
    } catch (error) {
      report(error instanceof Refusal ? `${name}: refused, ${error.message}.` : `${name}: no answer. It may or may not have been taken.`, true);
    }
    changed();
  }

  function report(text, failed = false) {
    outcome.textContent = text;
    outcome.classList.toggle("failed", failed);
  }

  function button(event) {
    const name = event.name.replace(/^radio\./, "");
    // An event that is named after a sign takes its look.
    return h("button", { title: event.help, "data-key": event.name, "data-shows": name, onclick: () => send(event, label(name)) }, label(name));
  }

  return {
    element,
    update({ user, group, radio: isRadio }, revision) {
      if (place?.user !== user || place?.group !== group) report("These send real events, as the radio gateway would.");
      place = { user, group };
      element.hidden = !isRadio;
      title.textContent = `Radio of ${shortName(user)}, in ${shortName(group)}`;
      show(buttons, revision.radio_events, (events) => events.map(button));
    },
  };
}
