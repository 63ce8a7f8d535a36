"use server";

export async function list(page) {
  (globalThis.calls ??= []).push(`list ${page}`);
  return [1, 2].map((at) => `Lamp ${page}${at}`);
}

export async function publish() {
  (globalThis.calls ??= []).push("publish");
}
