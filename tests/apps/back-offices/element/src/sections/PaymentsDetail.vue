<script setup>
import { ref, watch } from "vue";
import { useRoute } from "vue-router";
import { FIXED } from "../fixed.js";
import DetailPage from "../pages/DetailPage.vue";

defineProps(["section", "id"]);
const route = useRoute();
const tab = ref(route.query.tab);
watch(
  () => route.fullPath,
  () => (tab.value = route.query.tab),
);

function showTab(name) {
  tab.value = name;
  history.replaceState({}, "", `?tab=${name}`); // bug: tab-wipes-state
}
</script>

<template>
  <DetailPage v-if="FIXED" :id="id" :section="section" /><DetailPage
    v-else
    :id="id"
    :section="section"
    :tab="tab"
    @tab="showTab"
  />
</template>
