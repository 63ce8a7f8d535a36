<script setup>
import { FIXED } from "../fixed.js";
import { useQuery } from "../navigation.js";
import ListPage from "../pages/ListPage.vue";

defineProps(["section"]);
const { router, withQuery } = useQuery();

function search(q) {
  router.push({ ...withQuery({ q, page: undefined }), replace: FIXED }); // bug: push-per-keystroke
}
</script>

<template>
  <ListPage :section="section" @search="search" />
</template>
