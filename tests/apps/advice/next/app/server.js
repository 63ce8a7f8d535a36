import { cookies } from "next/headers";

export const cookie = async (name) => (await cookies()).get(name)?.value ?? "";
