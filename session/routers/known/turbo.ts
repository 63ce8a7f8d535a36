import type { Router } from "../router.ts";

export const turbo: Router = {
  name: "Turbo",
  marks: ["turbo", "turbolinks"],
  code: /@hotwired[/_]turbo|\/turbo(links)?[\w.-]*\.js/,
  files: ["turbo", "turbolinks"],
  fixes: {
    "back-trap": 'call Turbo.visit(url, { action: "replace" }).',
    "duplicate-entry": 'use data-turbo-action="replace".',
  },
};
