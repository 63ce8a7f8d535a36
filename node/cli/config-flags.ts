import type { NavscopeConfig } from "../config/index.ts";
import type { Option } from "./subcommand.ts";

export const configOption = {
  value: "FILE",
  description: "The config file (default: navscope.config.ts, .js or .json)",
} as const;

function asFlags({ headers, pictures, ignoreHTTPSErrors, ...others }: NavscopeConfig): [string, unknown][] {
  const named = Object.entries(others).map(([key, value]): [string, unknown] => [
    key.replace(/[A-Z]/g, "-$&").toLowerCase(),
    value,
  ]);
  return [
    ...named,
    ["header", headers],
    ["no-pictures", pictures === false],
    ["ignore-https-errors", ignoreHTTPSErrors],
  ];
}

function asValue(value: unknown, { multiple }: Option): unknown {
  if (!multiple) return typeof value === "number" ? String(value) : value;
  return typeof value === "string" || Array.isArray(value)
    ? [value].flat()
    : Object.entries(value as object).map((pair) => pair.join("="));
}

/** The flags that were given, and the config's values for those of `options` that were not. */
export function withConfig<Given extends object>(
  given: Given,
  options: Record<string, Option>,
  config: NavscopeConfig,
): Given {
  const defaults = asFlags(config).flatMap(([name, value]) => {
    const option = options[name];
    return option && value !== undefined ? [[name, asValue(value, option)]] : [];
  });
  return { ...Object.fromEntries(defaults), ...given } as Given;
}
