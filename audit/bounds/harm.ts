import { originOf, pathOf } from "../../session/urls.ts";
import type { Control } from "../../session/actions/survey.ts";
import { fits, isExcludedUrl, type Bounds } from "./bounds.ts";

export type { Bounds };

const SIGNS_OUT =
  "(log|sign) ?(me )?(out|off)|abmelden|ausloggen|d[eé]connexion|d[eé]connecter|cerrar sesi[oó]n|uitloggen|sair|esci";
const DELETES =
  "delete|remove|destroy|erase|trash|purge|wipe|revoke|deactivate|unsubscribe|terminate|(close|cancel) (my |this |your )?(account|order|plan|subscription|booking)|empty (the )?(cart|basket|bin)|clear (all|completed|history|data|cart|basket)|l[oö]schen|entfernen|supprimer|eliminar|borrar|excluir|elimina|verwijderen";
const PAYS =
  "pay|paypal|buy|purchase|donate|(place|confirm|complete|submit) (my |your |the )?(order|payment|booking)|order now|(confirm|send|make) (a )?(payment|transfer)|bezahlen|kaufen|payer|acheter|pagar|comprar|paga|betalen";
const HARMFUL = new RegExp(
  `(?<!\\p{L})(${SIGNS_OUT}|${DELETES}|${PAYS})(?!\\p{L})|退出|注销|删除|支付|削除|ログアウト|購入|выйти|удалить|оплатить|🗑`,
  "iu",
);

/** As much of that as a browser's own request filter can hold. */
export const SIGN_OUT_URL = /[/=_-](log|sign)[_-]?(out|off)([/?&]|$)/i;

/** Also where the words are run together, as in `signOut`, `btn-delete` and `/users/sign_out`. */
export const soundsHarmful = (text: string): boolean =>
  HARMFUL.test(text.replace(/(?<=\p{Ll})(?=\p{Lu})|[-_+]|%20/gu, " "));

export type Ban = "harmful" | "excluded" | "origin" | "method" | "elsewhere";

/** Why a control is left alone, if it is. */
export function banOn(control: Control, bounds: Bounds): Ban | undefined {
  const { element, kind, hints, excluded, elsewhere, posts } = control;
  const leadsTo = control.leadsTo?.startsWith("javascript:") ? undefined : control.leadsTo;
  const words = [element.name ?? "", leadsTo ? pathOf(leadsTo) : ""];
  const isNamed = bounds.exclude.some((pattern) => words.some((text) => fits(text, pattern)));
  if (excluded || isNamed || (leadsTo && isExcludedUrl(leadsTo, bounds))) return "excluded";
  if (leadsTo && originOf(leadsTo) !== bounds.origin) return "origin";
  if ([...words, hints].some(soundsHarmful)) return "harmful";
  if (elsewhere && kind !== "toggle" && kind !== "select") return "elsewhere";
  return posts && !bounds.allowPost ? "method" : undefined;
}
