import { useEffect, useState } from "react";

export async function request(path, options) {
  const response = await fetch(`/api${path}`, options);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

/** While another path loads, `data` is still that of the last one. */
export function useApi(path, version = 0) {
  const [result, setResult] = useState({});
  useEffect(() => {
    let wanted = true;
    request(path).then(
      (data) => wanted && setResult({ path, data }),
      (error) => wanted && setResult({ path, error }),
    );
    return () => {
      wanted = false;
    };
  }, [path, version]);
  return { data: result.data, error: result.error, loading: result.path !== path };
}
