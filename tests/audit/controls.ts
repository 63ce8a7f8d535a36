export const SITE = "https://shop.test";
export const safety = { origin: SITE, allowPost: false, exclude: [] };

export const control = (name, more = {}) => ({
  kind: "button",
  shape: "button",
  hints: "",
  element: { selector: `#${name}`, tag: "button", name },
  ...more,
});
export const link = (path, more) => control(path, { kind: "link", shape: "link", leadsTo: SITE + path, ...more });
