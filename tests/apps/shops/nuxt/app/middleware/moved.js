export default defineNuxtRouteMiddleware(async () => {
  await new Promise((resolve) => setTimeout(resolve, 800));
  return navigateTo("/products");
});
