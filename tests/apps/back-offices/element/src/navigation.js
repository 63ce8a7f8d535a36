import { ref, watch } from "vue";
import { useRoute, useRouter } from "vue-router";

const narrow = matchMedia("(max-width: 767px)");
export const phone = ref(narrow.matches);
narrow.addEventListener("change", () => (phone.value = narrow.matches));

export const setTitle = (title) => void (document.title = `${title} · Keystone`);

export function useQuery() {
  const route = useRoute();
  const router = useRouter();
  const withQuery = (changes) => ({
    query: Object.fromEntries(Object.entries({ ...route.query, ...changes }).filter(([, value]) => value)),
  });
  return {
    route,
    router,
    withQuery,
    pushQuery: (changes) => router.push(withQuery(changes)),
    replaceQuery: (changes) => router.replace(withQuery(changes)),
  };
}

/** Whether a dialog is open. It closes as the route changes. */
export function useDialog() {
  const route = useRoute();
  const open = ref(false);
  watch(
    () => route.fullPath,
    () => (open.value = false),
  );
  return open;
}
