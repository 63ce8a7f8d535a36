import type { Router } from "../router.ts";

export const turbo: Router = {
  name: "Turbo",
  marks: ["turbo", "turbolinks"],
  code: /@hotwired[/_]turbo|\/turbo(links)?[\w.-]*\.js/,
  files: ["turbo", "turbolinks"],
  keepsPages: true,
  fixes: {
    "stale-restore": "undo it on turbo:before-cache, or mark the element data-turbo-temporary.",
    "overlay-left": "close it on turbo:before-cache.",
    "missing-entry": 'give the frame data-turbo-action="advance".',
    "entry-spam": 'use data-turbo-action="replace".',

    "back-trap": 'call Turbo.visit(url, { action: "replace" }).',
    "duplicate-entry": 'use data-turbo-action="replace".',
  },
};
