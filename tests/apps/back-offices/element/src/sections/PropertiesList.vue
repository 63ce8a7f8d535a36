<script setup>
import { watch } from "vue";
import { FIXED } from "../fixed.js";
import { phone, useQuery } from "../navigation.js";
import ListPage from "../pages/ListPage.vue";

defineProps(["section"]);
const { route, router, withQuery } = useQuery();

function compactOnPhones(view) {
  if (phone.value && !view) router.push({ ...withQuery({ view: "compact" }), replace: FIXED }); // bug: phone-redirect-pushes
}
watch(() => route.query.view, compactOnPhones, { immediate: true });
</script>

<template>
  <ListPage :section="section" />
</template>
