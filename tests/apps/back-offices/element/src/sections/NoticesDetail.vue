<script setup>
import { FIXED } from "../fixed.js";
import { setTitle, useQuery } from "../navigation.js";
import DetailPage from "../pages/DetailPage.vue";

const props = defineProps(["section", "id"]);
const { route, pushQuery } = useQuery();
const titleOf = (tab = "overview") => `Notice ${tab} (no. ${props.id})`;

async function showTab(tab) {
  await pushQuery({ tab });
  if (!FIXED) setTitle(titleOf(tab)); // bug: stale-title
}
</script>

<template>
  <DetailPage :id="id" :section="section" :title="FIXED ? titleOf(route.query.tab) : titleOf()" @tab="showTab" />
</template>
