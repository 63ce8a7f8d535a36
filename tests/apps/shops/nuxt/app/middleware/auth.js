export default defineNuxtRouteMiddleware(() => {
  // Middleware runs before /account has an entry, so `replace` would take the entry of the page being left.
  return navigateTo("/login"); // call: guard
});
