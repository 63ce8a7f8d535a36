import { angular } from "./known/angular.ts";
import { astro } from "./known/astro.ts";
import { ember } from "./known/ember.ts";
import { htmx } from "./known/htmx.ts";
import { next } from "./known/next.ts";
import { reactRouter } from "./known/react-router.ts";
import { solidRouter } from "./known/solid-router.ts";
import { svelteKit } from "./known/sveltekit.ts";
import { tanstackRouter } from "./known/tanstack-router.ts";
import { turbo } from "./known/turbo.ts";
import { vueRouter } from "./known/vue-router.ts";
import type { Router } from "./router.ts";

/** Every router that is known by name. Where two fit a state, the earlier one speaks for it. */
export const routers: readonly Router[] = [
  next,
  turbo,
  htmx,
  tanstackRouter,
  reactRouter,
  vueRouter,
  svelteKit,
  angular,
  astro,
  ember,
  solidRouter,
];
