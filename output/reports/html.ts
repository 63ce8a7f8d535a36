/** Text from a page stays text. */
export const text = (value: string): string =>
  value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const list = (tag: string, items: string[]): string =>
  `<${tag}>${items.map((item) => `<li>${text(item)}`).join("")}</${tag}>`;
