import { parse, stringify } from "devalue";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createSessionFile } from "../../session/file/write.ts";
import { redactSession } from "../../session/redaction/redact-session.ts";

const JWT = "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxMjM0NSJ9.dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
const [ONE, TWO] = ["__redacted_1__", "__redacted_2__"];
const envelope = { seq: 0, time: 0, frame: "top", doc: "d" };
const event = (type, fields) => ({ type, ...envelope, ...fields });
const visit = (url) => event("redirect", { url });
const failure = (message, stack) => event("navigateerror", { error: { name: "Error", message, stack } });
const redacted = (...events) => createSessionFile(events).events;
const stateOf = (state) => redacted(event("popstate", { state }))[0].state;

test.each([
  ["https://ann:p%40ss@a.test/", `https://${ONE}:${TWO}@a.test/`],
  [
    "/cb?code=abc123&tab=x#access_token=t0k3n&token_type=Bearer",
    `/cb?code=${ONE}&tab=x#access_token=${TWO}&token_type=Bearer`,
  ],
  ["/#/route?apiKey=k", `/#/route?apiKey=${ONE}`],
  ["/a;jsessionid=0A1B?x=1", `/a;jsessionid=${ONE}?x=1`],
  ["/?user%5Bsecret%5D=a+b%2Fc==", `/?user%5Bsecret%5D=${ONE}`],
  ["/?next=/cb?auth=abcd1234&x=1", `/?next=/cb?auth=${ONE}&x=1`],
  ["/?next=%2Fcb%3Ftoken%3Dab%26x%3D1", `/?next=%2Fcb%3Ftoken%3D${ONE}%26x%3D1`],
  ["/?next=/reset%3Fa=1%26token=X", `/?next=/reset%3Fa=1%26token=${ONE}`],
  ["/?next=%2fr%3fq=100%%26token=X%2526y&z=1", `/?next=%2fr%3fq=100%%26token=${ONE}&z=1`],
  ["/?next=/cb?auth=ab%26cd", `/?next=/cb?auth=${ONE}`],
  ["/#!access_token=X", `/#!access_token=${ONE}`],
  ["/#/access_token=X&a=1", `/#/access_token=${ONE}&a=1`],
  ["/out/https%3A%2F%2Fa.test%2F%3Fsig%3DX", `/out/https%3A%2F%2Fa.test%2F%3Fsig%3D${ONE}`],
  ["/?s=%7B%22pin%22%3A+1234%7D", `/?s=%7B%22pin%22%3A+%22${ONE}%22%7D`],
  ["/?client_assertion=X&client_assertion_type=jwt", `/?client_assertion=${ONE}&client_assertion_type=jwt`],
  ["/?SAMLart=X&wresult=Y", `/?SAMLart=${ONE}&wresult=${TWO}`],
  ["/?shop=a&hmac=X", `/?shop=a&hmac=${ONE}`],
  ["/cb?state=X&code=Y", `/cb?state=${ONE}&code=${TWO}`],
  ["/cb?error=access_denied&state=X", `/cb?error=access_denied&state=${ONE}`],
  ["/authorize?client_id=app&state=X&nonce=Y", `/authorize?client_id=app&state=${ONE}&nonce=${TWO}`],
  ["/issues?state=open&nonce=1&error=none&country_code=us", undefined],
  [`/verify/${JWT}/done`, `/verify/${ONE}/done`],
  ["/?author=ann&keyword=rope&sort_key=price&country_code=fr&session=true&token=", undefined],
  ["/?password=[omitted]", undefined],
])("the URL %s is redacted as it should be", (url, expected = url) => {
  expect(redacted(visit(url))[0].url).toBe(expected);
});

test("the same value gets the same placeholder in every spelling and place, before or after it is named", () => {
  const secret = "s3cr3t/va lue";
  const stack = `at f (https://a.test/?token=${encodeURIComponent(secret)}:3:14)`;
  const file = createSessionFile(
    [
      failure(`Bad ${secret}!`, stack),
      visit(`/?${new URLSearchParams({ q: secret })}`),
      event("popstate", { state: { [secret]: [`x${secret}x`] } }),
      event("input", { element: { selector: "input", tag: "input" }, value: secret }),
    ],
    { stacks: { [stack]: [{ url: `a.ts?${encodeURIComponent(secret)}`, line: 1, column: 1 }] } },
  );
  const hidden = `at f (https://a.test/?token=${ONE}:3:14)`;
  expect(file).toMatchObject({
    redactions: [{ placeholder: ONE, name: "token" }],
    stacks: { [hidden]: [{ url: `a.ts?${ONE}` }] },
    events: [
      { error: { message: `Bad ${ONE}!`, stack: hidden } },
      { url: `/?q=${ONE}` },
      { state: { [ONE]: [`x${ONE}x`] } },
      { value: ONE },
    ],
  });
});

test("a short secret is replaced as a word, but not inside one, nor as a port or a line", () => {
  const [, { error }] = redacted(
    visit("/?code=3000"),
    failure("Code 3000 of 130001", "at http://localhost:3000/a.js:3000:1"),
  );
  expect(error).toMatchObject({ message: `Code ${ONE} of 130001`, stack: "at http://localhost:3000/a.js:3000:1" });
});

test.each([
  [{ usr: null, key: "x7f3k2ab", idx: 1 }],
  [{ key: "ab12c", __TSR_key: "ab12c", __TSR_index: 0 }],
  [{ url: "/", as: "/", __N: true, key: "9fj3k2l1" }],
  [{ key: "1843.200" }],
  [{ "sveltekit:history": 1, "sveltekit:navigation": 1, "sveltekit:states": {} }],
  [{ back: "/", current: "/a", position: 1 }],
])("the router state %j keeps its own keys", (state) => {
  expect(stateOf(state)).toEqual(state);
});

test("state is redacted at any depth, in Maps, numbers and whole objects, and through references", () => {
  expect(stateOf({ usr: { key: "k" }, key: "x7f3k2ab", idx: 1 })).toEqual({
    usr: { key: ONE },
    key: "x7f3k2ab",
    idx: 1,
  });
  expect(stateOf({ key: "sk_live_4eC39HqL" })).toEqual({ key: ONE });
  expect(stateOf({ $: "map", entries: [["code", 482_113]] })).toEqual({ $: "map", entries: [["code", ONE]] });
  expect(stateOf({ auth: { user: "page", ok: true }, tab: "page" })).toEqual({
    auth: { user: ONE, ok: true },
    tab: "page",
  });
  expect(stateOf({ first: ["a1b2c3d4"], session: { $: "ref", path: ["first"] } }).first).toEqual([ONE]);
  expect(stateOf('{"refreshToken":"r1"}')).toBe(`{"refreshToken":"${ONE}"}`);
});

test.each([
  ['{"auth":{"value":"X"},"tab":"a"}', `{"auth":{"value":"${ONE}"},"tab":"a"}`],
  ['{\n  "tokens": ["X", 12]\n}', `{\n  "tokens": ["${ONE}", "${TWO}"]\n}`],
  [String.raw`{"token":"a\/b\"c"}`, `{"token":"${ONE}"}`],
  [String.raw`{"user":"{\"pin\":1234}"}`, String.raw`{"user":"{\"pin\":\"${ONE}\"}"}`],
  [String.raw`"{\"token\":\"X\"}"`, String.raw`"{\"token\":\"${ONE}\"}"`],
  [String.raw`{"to":"\/r?a=1\u0026token=X"}`, String.raw`{"to":"\/r?a=1\u0026token=${ONE}"}`],
  ['Bad " in {"session":{"id":"cut off he', `Bad " in {"session":{"id":"${ONE}`],
  ['{"state":"X","code":"Y"}', `{"state":"${ONE}","code":"${TWO}"}`],
  ['[{"pin":1},{"pin":2}]', `[{"pin":"${ONE}"},{"pin":"${TWO}"}]`],
  ['{"state":"CA","items":[1,2]}', undefined],
])("the JSON in the string %s is redacted in place", (text, expected = text) => {
  expect(stateOf({ saved: text })).toEqual({ saved: expected });
});

test("a state that devalue wrote loses its secrets, and devalue still reads it", () => {
  const state = {
    tab: "a",
    auth: { ids: new Set([7]) },
    more: new Map([["token", "Xx"]]),
    to: new URL("https://a.test/?sig=Yy"),
  };
  state.auth.self = state.auth;
  const { tab, auth, more, to } = parse(
    stateOf({ "sveltekit:metadata": { state: stringify(state) } })["sveltekit:metadata"].state,
  );
  expect([tab, [...auth.ids], more.get("token"), to.search]).toEqual(["a", [ONE], TWO, "?sig=__redacted_3__"]);
  expect(auth.self).toBe(auth);
});

test("OAuth's state is redacted beside its code in a form and in an object, and an app's own state is not", () => {
  const formData = Object.entries({ state: "s1", code: "c1" }).map(([name, value]) => ({ name, value }));
  expect(redacted(event("navigate", { formData }))[0].formData.map(({ value }) => value)).toEqual([ONE, TWO]);
  expect(stateOf({ nonce: "n1", client_id: "app" })).toEqual({ nonce: ONE, client_id: "app" });
  expect(stateOf({ state: "CA", city: "Davis" })).toEqual({ state: "CA", city: "Davis" });
});

test("a secret is found under any nesting of URLs, JSON and devalue, and each layer still decodes", () => {
  const layers = [
    [
      (text) => `/go?${new URLSearchParams({ a: 1, next: text, z: 2 })}`,
      (url) => new URL(url, "http://a.test").searchParams.get("next"),
    ],
    [(text) => JSON.stringify({ list: [text] }).replaceAll("/", "\\/"), (json) => JSON.parse(json).list[0]],
    [(text) => stringify({ held: [text] }), (json) => parse(json).held[0]],
  ];
  const cores = [
    (secret) => `/cb?token=${encodeURIComponent(secret)}&b=1`,
    (secret) => JSON.stringify({ auth: { value: secret } }),
    (secret) => stringify({ auth: { value: secret } }),
  ];
  const secrets = fc.stringMatching(/^Z[\w +/=%&"\\é<-]{0,20}Z$/);
  fc.assert(
    fc.property(
      secrets,
      fc.constantFrom(...cores),
      fc.array(fc.constantFrom(...layers), { maxLength: 5 }),
      (secret, core, nest) => {
        const hidden = stateOf(nest.reduce((text, [wrap]) => wrap(text), core(secret)));
        expect(nest.reduceRight((text, [, unwrap]) => unwrap(text), hidden)).toBe(core(ONE));
      },
    ),
    { seed: 16, numRuns: 500 },
  );
});

test("form fields and typed values are redacted by their name or label", () => {
  const typed = (element) =>
    event("input", {
      element: { tag: "input", selector: "input", ...element },
      value: JSON.stringify(element).length + "x",
    });
  const formData = [
    { name: "csrf_token", value: "c1" },
    { name: "note", value: "hello" },
  ];
  const events = redacted(
    event("navigate", { formData }),
    typed({ name: "API key" }),
    typed({ selector: '[name="otp"]' }),
    typed({ name: "City" }),
  );
  expect(events[0].formData.map(({ value }) => value)).toEqual([ONE, "hello"]);
  expect(events.slice(1).map(({ value }) => value)).toEqual([TWO, "__redacted_3__", "15x"]);
});

test("redacting again changes nothing, and a new secret gets a new number", () => {
  const once = createSessionFile([visit("/?token=first1")]);
  expect(redactSession(once)).toEqual(once);
  const again = redactSession({ ...once, events: [...once.events, visit("/?token=second2")] });
  expect(again.events.map(({ url }) => url)).toEqual([`/?token=${ONE}`, `/?token=${TWO}`]);
});

test("no secret survives anywhere, and the log itself is untouched", () => {
  const secret = fc.stringMatching(/^Z[\w +/=%&é-]{8,30}Z$/);
  fc.assert(
    fc.property(fc.uniqueArray(secret, { minLength: 1, maxLength: 20 }), (secrets) => {
      const events = secrets.flatMap((one) => [
        failure(`(${one})`),
        visit(`/?${new URLSearchParams({ token: one })}`),
        visit(`/?to=${encodeURIComponent(`/x?q=${encodeURIComponent(one)}`)}`),
      ]);
      const before = structuredClone(events);
      const file = createSessionFile(events);
      expect(JSON.stringify(file.events)).not.toContain("Z");
      expect(file.redactions.length).toBeGreaterThanOrEqual(secrets.length);
      expect(events).toEqual(before);
    }),
    { seed: 5 },
  );
});

test("the lines of code that a file quotes lose their secrets", () => {
  const lines = ['const apiKey = "k-12345678";', 'headers.set("token", "t-abcdefgh");', 'router.push("/login");'];
  const stacks = { raw: [{ url: "src/a.ts", line: 3, column: 1, code: { firstLine: 1, lines } }] };
  expect(createSessionFile([], { stacks }).stacks.raw[0].code.lines).toEqual([
    `const apiKey = "${ONE}";`,
    `headers.set("token", "${TWO}");`,
    lines[2],
  ]);
});
