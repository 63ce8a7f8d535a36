import { originOf, pathOf } from "../../session/urls.ts";
import type { Control } from "../../session/actions/survey.ts";
import { fits, isExcludedUrl, isReadUrl, type SafetyRules } from "./safety-rules.ts";
import { picksLanguage } from "./language.ts";

const SIGNS_OUT =
  "(log|sign) ?(me )?(out|off)|abmelden|ausloggen|d[eé]connexion|d[eé]connecter|cerrar sesi[oó]n|uitloggen|sair|esci|wyloguj|logga ut|çıkış yap";
const DELETES =
  "delete|remove|destroy|erase|trash|purge|wipe|revoke|deactivate|unsubscribe|terminate|(close|cancel) (my |this |your )?(account|order|plan|subscription|booking)|empty (the )?(cart|basket|bin)|clear (all|completed|history|data|cart|basket)|l[oö]schen|entfernen|supprimer|eliminar|borrar|excluir|elimina|verwijderen|remover|rimuovi|usuń|smazat|radera|ban (this |the )?(user|member|account)|suspend (this |the )?(user|member|account)";
const PAYS =
  "pay(?! ?(runs?|slips?|periods?|grades?)(?!\\p{L}))|paypal|buy|purchase(?! (orders?|history|requests?|invoices?))|donate|(place|confirm|complete|submit) (my |your |the )?(order|payment|booking)|order now|(confirm|send|make) (a )?(payment|transfer)|bezahlen|kaufen|payer|acheter|pagar|comprar|paga|betalen|refund(?! (policy|requests?|history))|zapłać";
const SENDS = "(re)?send (an |the |a )?(invitation|invite|email|mail|reminder|notification)(s)?";
const STOPS =
  "shut ?down|power ?off|restart|reboot|halt|kill|(stop|quit|exit) (the )?(server|service|app|application|all)|factory reset|reset (all |the |my )?(data|database|password|account)|drop (the )?(table|database)|uninstall|herunterfahren|neu ?starten|neustart|red[eé]marrer|[eé]teindre|reiniciar|apagar|riavvia";
/** What these take away is only a choice of what is shown. */
const ONLY_A_VIEW =
  /(clear|remove|delete|reset|supprimer|effacer|borrar|eliminar|quitar) (all |this |the |these |last |les |le |ce |tous les |los |el )?(\p{L}+ )?(filters?|search(es)?|selection|sort(ing)?|filtres?|filtros?)(?!\p{L})|(filter|suche|auswahl) (l[oö]schen|entfernen)|(フィルター?|検索)を?(削除|クリア)/giu;
/** A browser's own request filter is made from these too. It knows groups, classes and `?`, and skips lookaheads. */
export const HARMFUL_WORDS = `${SIGNS_OUT}|${DELETES}|${PAYS}|${STOPS}|${SENDS}`;
/** These count inside other words too. */
export const HARMFUL_SIGNS =
  "关机|重启|再起動|シャットダウン|退出|注销|删除|支付|削除|ログアウト|購入|выйти|удалить|оплатить|삭제|로그아웃|결제하기|刪除|登出|🗑";
/** A number of a record, such as PAY-1001, is no command. */
const REFERENCE = /\b[A-Z]+-\d{3,}\b/g;
/** In a file name, a verb is often run together with its object, as in `deleteitem.php`. */
export const RUN_TOGETHER = "(delete|remove|destroy)[a-ce-z][a-z][a-z]";
const HARMFUL = new RegExp(`(?<!\\p{L})(${HARMFUL_WORDS})(?!\\p{L})|(?<!\\p{L})${RUN_TOGETHER}|${HARMFUL_SIGNS}`, "iu");

/** Words may be run together, as in `signOut`, `btn-delete` and `/users/sign_out`. */
const wordsOf = (text: string): string => text.replace(/(?<=\p{Ll})(?=\p{Lu})|[-_+]|%20/gu, " ");

export const soundsHarmful = (text: string): boolean => HARMFUL.test(wordsOf(text).replace(ONLY_A_VIEW, " "));

/** The name says what is removed, so the `delete` in the class of its icon does not count. */
const changesOnlyTheView = (name: string): boolean => wordsOf(name).search(ONLY_A_VIEW) >= 0;

export type Ban = "harmful" | "excluded" | "origin" | "method" | "elsewhere" | "language";

/** Why a page that no control leads to, such as one of a sitemap, is left alone. */
export function banOnUrl(url: string, safety: SafetyRules): Ban | undefined {
  const path = pathOf(url);
  if (isExcludedUrl(url, safety) || safety.exclude.some((pattern) => fits(path, pattern))) return "excluded";
  return soundsHarmful(path) && !isReadUrl(url, safety) ? "harmful" : undefined;
}

/** Why a control is left alone, if it is. */
export function banOn(control: Control, safety: SafetyRules): Ban | undefined {
  const { element, kind, hints, setting = "", excluded, elsewhere, posts } = control;
  const leadsTo = control.leadsTo?.startsWith("javascript:") ? undefined : control.leadsTo;
  const words = [element.name ?? "", leadsTo ? pathOf(leadsTo) : ""];
  const isNamed = safety.exclude.some((pattern) => words.some((text) => fits(text, pattern)));
  if (excluded || isNamed || (leadsTo && isExcludedUrl(leadsTo, safety))) return "excluded";
  if (leadsTo && originOf(leadsTo) !== safety.origin) return "origin";
  const reads = leadsTo !== undefined && isReadUrl(leadsTo, safety);
  const [name = "", path = ""] = words;
  const telling = [name.replace(REFERENCE, " "), reads ? "" : path];
  if ([...telling, changesOnlyTheView(name) ? "" : hints, kind === "link" ? "" : setting].some(soundsHarmful))
    return "harmful";
  if (picksLanguage(control)) return "language";
  if (elsewhere && kind !== "toggle" && kind !== "select") return "elsewhere";
  return posts && !reads && !safety.allowPost ? "method" : undefined;
}
