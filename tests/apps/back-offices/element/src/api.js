import { reactive, watch } from "vue";

export async function request(path, options) {
  const response = await fetch(`/api${path}`, options);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

/** While another path loads, `data` is still that of the last one. */
export function useApi(getPath, getVersion = () => 0) {
  const result = reactive({ data: undefined, error: undefined, loading: true });
  async function load([path], _, onCleanup) {
    let wanted = true;
    onCleanup(() => (wanted = false));
    result.loading = true;
    const outcome = await request(path).then(
      (data) => ({ data, error: undefined }),
      (error) => ({ data: undefined, error }),
    );
    if (wanted) Object.assign(result, outcome, { loading: false });
  }
  watch([getPath, getVersion], load, { immediate: true });
  return result;
}
