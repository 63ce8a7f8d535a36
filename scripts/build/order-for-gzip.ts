import { gzipSync } from "node:zlib";
import { parseAst } from "vite";

/** The most places that are tried for each function. */
const TRIES = 70;

interface Span {
  start: number;
  end: number;
}

interface Statement extends Span {
  declarations?: (Span & { init?: { type: string } | null })[];
}

/**
 * Puts the functions of a minified script, which is one function called at once, in an order that gzip compresses
 * better: a repeat costs less the nearer it is. Defining a function has no effect, so any order does the same.
 * It stops once the script fits in `bytes`.
 */
export function orderForGzip(code: string, bytes: number): string {
  const [call] = parseAst(code).body as unknown as [{ expression: { callee: { body: Span & { body: Statement[] } } } }];
  const { body } = call.expression.callee;
  const text = ({ start, end }: Span): string => code.slice(start, end);
  const functions: string[] = [];
  const others = body.body.flatMap((statement) => {
    if (!statement.declarations) return text(statement).replace(/;$/, "");
    const isFunction = ({ init }: (typeof statement.declarations)[0]): boolean =>
      init?.type === "ArrowFunctionExpression";
    functions.push(...statement.declarations.filter(isFunction).map(text));
    const values = statement.declarations.filter((one) => !isFunction(one));
    return values.length ? `let ${values.map(text).join()}` : [];
  });
  const print = (order: string[]): string =>
    `${code.slice(0, body.start)}{let ${order.join()};${others.join(";")}}${code.slice(body.end)}`;

  let best = functions;
  let smallest = Infinity;
  for (let turn = 0; smallest > bytes && turn < TRIES * functions.length; turn++) {
    const moved = functions[turn % functions.length]!;
    const order = best.filter((other) => other !== moved);
    // Any stride that scatters the places will do.
    order.splice((turn * 37 + Math.floor(turn / functions.length) * 11) % functions.length, 0, moved);
    const { length } = gzipSync(print(order));
    if (length <= smallest) [best, smallest] = [order, length];
  }
  return print(best);
}
