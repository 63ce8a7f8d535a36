<script setup>
import { ref } from "vue";
import { FIXED } from "../fixed.js";
import ListPage from "../pages/ListPage.vue";
import { isOnOtherControl } from "../placement.js";

defineProps(["section"]);
const isSearch = isOnOtherControl("filter-in-state");
const filter = ref(isSearch ? "" : "all"); // bug: filter-in-state
</script>

<template>
  <ListPage v-if="FIXED" :section="section" />
  <ListPage v-else-if="isSearch" :section="section" :values="{ q: filter }" @search="filter = $event" />
  <ListPage v-else :section="section" :values="{ status: filter }" @status="filter = $event" />
</template>
