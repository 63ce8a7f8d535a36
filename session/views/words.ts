/** Buttons that hand over or throw away what was typed, where there is no form to say so. */
export const SENDS =
  /^\W*(search|find|go|send|save|submit|add|apply|post|ok|done|next|continue|create|update|confirm|subscribe|pay|order|cancel|clear|reset|discard|(log|sign) ?(in|up))\b/i;
export const LOADS_MORE = /(load|show|view|see) (\d+ )?(more|all)|more (results|items|products|posts)|older/i;

// The recorder looks for these, because a redacted file no longer has the words.
export const CONSENT = /cookie|consent|privacy|gdpr|datenschutz|confidentialit|your age|over (18|21)/i;
export const UNSAVED =
  /unsaved|not (been )?saved|without saving|discard|(sure|want).{0,20} (leave|exit|quit)|(will|may) be lost/i;
export const WAITS =
  /^\W*((loading|please wait)\b[^.!]{0,24}(\.{3}|…)?|(processing|submitting|sending|saving|redirecting)\b[^.!]{0,24}(\.{3}|…))$/i;
export const CLOCK = /\b\d\d?:\d\d:\d\d\b|\b\d+ ?(s|secs?|seconds?|m|mins?|minutes?) ago\b/;
