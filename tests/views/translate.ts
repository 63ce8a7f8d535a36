/** What the test pages say, in German and in Japanese. */
const PHRASES = {
  Start: ["Anfang", "トップ"],
  "All kettles": ["Alle Kessel", "やかん一覧"],
  "My basket": ["Mein Korb", "買い物かごへ"],
  Elsewhere: ["Woanders", "別のサイト"],
  "Another page": ["Eine andere Seite", "別のページ"],
  Home: ["Startseite", "ホーム"],
  "Welcome aboard.": ["Willkommen an Bord.", "ようこそ。"],
  Kettles: ["Kessel", "やかん"],
  "Copper kettle": ["Kupferkessel", "銅のやかん"],
  "Galley kettle": ["Kombüsenkessel", "船のやかん"],
  "Whistling kettle": ["Pfeifkessel", "笛吹きやかん"],
  "Tin kettle": ["Blechkessel", "ブリキのやかん"],
  "Old kettle": ["Alter Kessel", "古いやかん"],
  "Copper only": ["Nur Kupfer", "銅のみ"],
  Copper: ["Kupfer", "銅製"],
  "It holds two litres.": ["Er fasst zwei Liter.", "容量は二リットルです。"],
  Basket: ["Korb", "買い物かご"],
  "Your basket is empty.": ["Ihr Korb ist leer.", "かごは空です。"],
  "Log in": ["Anmelden", "ログイン"],
  Password: ["Kennwort", "パスワード"],
  First: ["Erstens", "一つ目"],
  Second: ["Zweitens", "二つ目"],
  One: ["Eins", "その一"],
  Two: ["Zwei", "その二"],
  Next: ["Weiter", "次へ"],
  Step: ["Schritt", "手順"],
  Apples: ["Äpfel", "りんご"],
  Pears: ["Birnen", "なし"],
  News: ["Meldung", "ニュース"],
  More: ["Weiteres", "続報"],
  Tick: ["Takt", "刻み"],
  Leave: ["Verlassen", "退出"],
  Shop: ["Laden", "お店"],
  "Same page": ["Dieselbe Seite", "同じページ"],
  Ropes: ["Taue", "ロープ"],
  Lamps: ["Lampen", "ランプ"],
  Charts: ["Seekarten", "海図"],
  Story: ["Beitrag", "記事"],
  Buy: ["Kaufen", "購入"],
  "Loading…": ["Wird geladen…", "読み込み中…"],
  Rows: ["Zeilen", "行の一覧"],
  Row: ["Zeile", "行"],
  Care: ["Pflege", "お手入れ"],
  Upkeep: ["Wartung", "保守"],
  Rinse: ["Spülen", "すすぐ"],
  Dry: ["Trocknen", "乾かす"],
  Polish: ["Polieren", "磨く"],
  "Load more": ["Mehr laden", "もっと見る"],
  All: ["Alle", "すべて"],
  Active: ["Aktive", "未完了"],
  "In stock": ["Auf Lager", "在庫あり"],
  Filter: ["Eingrenzen", "絞り込み"],
  "Page two": ["Seite zwei", "二ページ目"],
  Sort: ["Sortieren", "並べ替え"],
  Tin: ["Blech", "ブリキ"],
  Iron: ["Eisen", "鉄製"],
  Steel: ["Stahl", "鋼製"],
  Name: ["Vorname", "名前"],
  "Off it goes": ["Ab damit", "送ります"],
  Word: ["Wort", "合言葉"],
  Sections: ["Bereiche", "分類"],
  Metals: ["Metalle", "金属"],
  Woods: ["Hölzer", "木材"],
  Order: ["Bestellen", "注文する"],
  Later: ["Später", "あとで"],
  "Not found": ["Nicht gefunden", "見つかりません"],
  Find: ["Finden", "探す"],
  Results: ["Treffer", "結果"],
  Share: ["Teilen", "共有"],
  Zoom: ["Vergrößern", "拡大"],
  "A closer look": ["Aus der Nähe", "拡大表示"],
  "We use cookies": ["Wir und unsere Partner speichern Daten", "クッキーの使用について"],
  Press: ["Drücken", "押す"],
  Search: ["Suche", "検索"],
  Sizes: ["Größen", "サイズ"],
  "Size guide": ["Größentabelle", "サイズ表"],
  "Got it": ["Verstanden", "了解"],
  Recommended: ["Empfohlen", "おすすめ"],
  "Ten knots": ["Zehn Knoten", "十の結び方"],
  "You have unsaved changes": ["Änderungen verwerfen?", "変更を破棄しますか？"],
  Stay: ["Bleiben", "戻らない"],
  Reviews: ["Bewertungen", "レビュー"],
  Fine: ["Gut", "良い"],
  Loud: ["Laut", "うるさい"],
  Hot: ["Heiß", "熱い"],
  "By price": ["Nach Preis", "価格順"],
};

const longestFirst = Object.keys(PHRASES).sort((a, b) => b.length - a.length);
const PHRASE = new RegExp(`(?<!\\w)(${longestFirst.join("|").replaceAll(".", "\\.")})(?!\\w)`, "g");

export const LANGUAGES = ["German", "Japanese"];

/** The same case, with its pages, its steps and what its finding quotes in another language. */
export function translate({ steps, says, ...rest }, language) {
  const say = (text) => text.replace(PHRASE, (phrase) => PHRASES[phrase][LANGUAGES.indexOf(language)]);
  const speaking = (page) =>
    new Proxy(page, {
      get: (_, name) =>
        name === "getByText" || name === "getByLabel"
          ? (text) => page[name](say(text))
          : (page[name].bind?.(page) ?? page[name]),
    });
  return {
    ...rest,
    language,
    say,
    steps: steps.map((step) => (typeof step === "string" ? say(step) : (page) => step(speaking(page)))),
    // Only what it quotes is the page's, and a page's name depends on its words.
    says: says && /“[^”]*”/.exec(say(says))?.[0],
  };
}
