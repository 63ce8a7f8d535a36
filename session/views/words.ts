/**
 * Structure and behaviour decide, in any language. These words only add to that, and are all that a file from before
 * version 3 has to go by.
 */

/** Buttons that hand over or throw away what was typed, where there is no form to say so. */
export const SENDS =
  /^\W*(search|find|go|send|save|submit|add|apply|post|ok|done|next|continue|create|update|confirm|subscribe|pay|order|cancel|clear|reset|discard|(log|sign) ?(in|up))\b/i;
export const LOADS_MORE = /(load|show|view|see) (\d+ )?(more|all)|more (results|items|products|posts)|older/i;
/** What these put away or take away is not a setting of the page. */
export const DISMISSES =
  /close|dismiss|accept|reject|got it|^ok$|^[×x✕]$|delete|remove|cancel|refresh|reload|menu|shuffle|random/i;
/** Also in paths and ids, which are English on most sites. */
export const SIGN_OUT = /(log|sign)[ _-]?(out|off)(?![a-z])/i;

// The recorder looks for these, because a redacted file no longer has the words.
export const CONSENT = /cookie|consent|privacy|gdpr|datenschutz|confidentialit|your age|over (18|21)/i;
export const UNSAVED =
  /unsaved|not (been )?saved|without saving|discard|(sure|want).{0,20} (leave|exit|quit)|(will|may) be lost/i;
export const WAITS =
  /^\W*((loading|please wait)\b[^.!]{0,24}(\.{3}|…)?|(processing|submitting|sending|saving|redirecting)\b[^.!]{0,24}(\.{3}|…))$/i;
export const CLOCK = /\b\d\d?:\d\d:\d\d\b|\b\d+ ?(ms|s|secs?|seconds?|m|mins?|minutes?) ago\b/;
