import { isMember, way } from "../../shared.js";

export default defineNuxtRouteMiddleware(({ path }) =>
  path === "/account" && !isMember() ? navigateTo("/login", { replace: Boolean(way) }) : undefined,
);
