import type { Policy } from "../../session/findings/policy.ts";
import type { Severity } from "../../session/severity.ts";

/** Each key but `url`, `rules` and `accept` is the flag of `navscope audit` that has its name. Paths are from the file's folder. */
export interface NavscopeConfig extends Policy {
  url?: string | string[];
  output?: string;
  maxTime?: number;
  seed?: number;
  depth?: number;
  route?: string | string[];
  resume?: boolean;
  sitemap?: string;
  from?: string | string[];
  device?: string;
  workers?: number;
  allowPost?: boolean;
  learnReads?: boolean;
  allowRead?: string[];
  exclude?: string[];
  storageState?: string;
  after?: string;
  set?: Record<string, string>;
  allowOrigin?: string[];
  headers?: Record<string, string>;
  ignoreHTTPSErrors?: boolean;
  pictures?: boolean;
  ignore?: string[];
  failOn?: Severity;
  baseline?: string;
  sarif?: string;
  markdown?: string;
}

/** Gives a config file its types. */
export const defineConfig = (config: NavscopeConfig): NavscopeConfig => config;
