import { button, el } from "../core/dom.js";
import { choose, complain, notify } from "../core/notices.js";
import type { Studio } from "../core/studio.js";
import type { ExportSettings } from "../protocol/documents.js";
import { ExportForm } from "./form.js";
import { describe } from "./report.js";

/** The button "Export" and its dialog. An export goes on if the dialog is closed, and the button shows how far. */
export function startExporting(host: HTMLElement, { server, score, playhead }: Studio): void {
  const form = new ExportForm();
  const bar = el("progress", { "aria-label": "Exported", hidden: true });
  const outcome = el("div", { class: "outcome", role: "status" });
  const start = el("button", { class: "primary" }, "Render");
  const cancel = button("Cancel", () => server.ask("export", { job: null }).catch(complain), { hidden: true });
  const close = button("Close", () => dialog.close());
  const sheet = el("form", {}, form.element, bar, outcome, el("footer", {}, close, cancel, start));
  const lead = el("p", { class: "faint" }, "Renders the text as it is now, to a file beside the score.");
  const dialog = el("dialog", { id: "export", "aria-label": "Export" }, el("h2", {}, "Export"), lead, sheet);
  const opener = button("Export", () => open().catch(complain));
  host.append(opener);
  dialog.addEventListener("close", () => dialog.remove());

  async function open(): Promise<void> {
    if (!form.element.disabled) form.offer(await server.ask("outputs", {}), playhead.loop.value);
    if (!dialog.open) document.body.appendChild(dialog).showModal();
  }

  function showBusy(isBusy: boolean): void {
    form.element.disabled = start.hidden = isBusy;
    bar.hidden = cancel.hidden = !isBusy;
    bar.removeAttribute("value");
    opener.classList.toggle("exporting", isBusy);
    opener.style.removeProperty("--done");
    (isBusy ? cancel : start).focus();
  }

  async function render(settings: ExportSettings, mayReplace: boolean): Promise<HTMLElement[]> {
    const answer = await server.ask("export", { job: { ...settings, text: score.text.value ?? "", mayReplace } });
    if (answer?.report) return describe(answer.report, settings);
    const question = `${settings.name} exists already.`;
    const replaces = answer && (await choose("Replace the file?", question, ["Keep it", "Replace"])) === "Replace";
    return replaces ? render(settings, true) : [el("p", {}, "Cancelled. No file was written.")];
  }

  sheet.addEventListener("submit", async (event) => {
    event.preventDefault();
    outcome.replaceChildren();
    showBusy(true);
    const lines = await render(form.settings, false).catch((fault: Error) => [
      el("p", { class: "failure" }, `Not exported: ${fault.message}`),
    ]);
    outcome.replaceChildren(...lines);
    showBusy(false);
    if (!dialog.open) notify(lines.map((line) => line.textContent).join("\n"));
  });
  server.on("exported", (share) => {
    bar.value = share;
    opener.style.setProperty("--done", `${100 * share}%`);
  });
  server.gone.watch((reason) => {
    opener.disabled = reason !== null;
    if (reason !== null) dialog.close();
  });
}
