export function DELETE() {
  (globalThis.calls ??= []).push("DELETE");
  return Response.json({});
}
