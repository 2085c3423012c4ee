import { button, el, iconButton, part } from "./dom.js";

const SHOWN_MS = 8000;
const MOST_NOTICES = 4;

function sentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1);
}

/** Says something in a corner of the page for a while. */
export function notify(message: string, tone: "news" | "warning" = "news"): void {
  const notices = part("notices");
  const text = sentence(message);
  if ([...notices.children].some((shown) => shown.textContent === text)) return;
  const notice = el("div", { class: `notice ${tone}` }, el("span", {}, text));
  notice.append(iconButton("Dismiss", "M4 4l8 8M12 4l-8 8", () => notice.remove()));
  notices.append(notice);
  if (notices.children.length > MOST_NOTICES) notices.firstElementChild?.remove();
  setTimeout(() => notice.remove(), SHOWN_MS);
}

/** Shows why a question to the server failed. */
export function complain(fault: unknown): void {
  notify(fault instanceof Error ? fault.message : String(fault), "warning");
}

/** Asks the composer to choose. The first answer is the safe one, which Escape gives too. */
export function choose<T extends string>(title: string, question: string, answers: [T, ...T[]]): Promise<T> {
  const dialog = el("dialog", { "aria-label": title }, el("h2", {}, title), el("p", {}, question));
  dialog.append(el("footer", {}, ...answers.map((answer) => button(answer, () => dialog.close(answer)))));
  document.body.appendChild(dialog).showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(answers.find((answer) => answer === dialog.returnValue) ?? answers[0]);
    });
  });
}
