<script setup>
import { setMember } from "../shared.js";

const { currentRoute: route } = useRouter();
const titles = { "/": "Home", "/account": "Account", "/login": "Members only" };
const go = (isMember, path) => (setMember(isMember), navigateTo(path));
</script>

<template>
  <h1>{{ titles[route.path] }}</h1>
  <button @click="go(true, '/account')">Join</button>
  <button @click="go(false, '/login')">Quit</button>
  <NuxtPage />
</template>
